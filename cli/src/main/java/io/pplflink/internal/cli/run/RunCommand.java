package io.pplflink.internal.cli.run;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.FailureReport;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.option.FlinkOptions;
import io.pplflink.internal.cli.option.QueryOptions;
import io.pplflink.internal.cli.option.SourceOptions;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.file.store.FileSystemPlugins;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.translate.JobPlan;
import io.pplflink.internal.translate.SinkPlan;
import io.pplflink.internal.translate.queryset.QuerySetPlan;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description =
        "Run a query as a Flink job that writes to a sink; or all queries of the configuration as one job.",
    footer = {
      "  ppl run -c ppl.yaml --sink errors --checkpoint-dir state \\",
      "      'source=prod | where status >= 500 | window 1m'",
      "  ppl run -c ppl.yaml --checkpoint-dir state"
    })
public final class RunCommand implements Callable<Integer> {
  @Mixin private final QueryOptions queries = new QueryOptions();
  @Mixin private final SourceOptions sources = new SourceOptions();

  @Option(
      names = "--sink",
      paramLabel = "NAME",
      description = "Where the query writes: a sink of the configuration, or terminal.")
  private @Nullable String sinkName;

  @Option(
      names = "--dead-letter",
      paramLabel = "NAME",
      description =
          "A sink for the records that are late, have no time, or are set aside as malformed.")
  private @Nullable String deadLetterName;

  @Mixin private final CheckpointOptions checkpoints = new CheckpointOptions();

  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      description = "The REST address of a Flink cluster. Without it the job runs in this process.")
  private @Nullable String cluster;

  @Option(
      names = "--prometheus",
      paramLabel = "[HOST:]PORT",
      description = "Serve metrics for Prometheus. The host is 127.0.0.1 unless it is given.")
  private @Nullable String prometheus;

  @Mixin private final FlinkOptions flink = new FlinkOptions();

  private final Streams streams;
  private final boolean startedByFlink;

  public RunCommand(Streams streams, boolean startedByFlink) {
    this.streams = streams;
    this.startedByFlink = startedByFlink;
  }

  @Override
  public Integer call() throws Exception {
    // Flink's own command has loaded the file systems already, with the cluster's settings.
    Config config = startedByFlink ? sources.load() : sources.load(flink);
    JobPlan delivery;
    if (queries.isEmpty() && config.hasQueries()) {
      delivery = allQueries(config);
    } else {
      String query = queries.only(config.limits());
      if (sinkName == null) {
        throw PplException.semantic("the query needs --sink")
            .withHint("name a sink of the configuration, or terminal");
      }
      SinkSettings sink = sink(sinkName, config);
      try {
        Planner.Planned planned = new Planner(config).prepare(query);
        delivery = new SinkPlan(planned.last(), config.limits(), sink.using(planned.types()));
      } catch (PplException e) {
        return FailureReport.report(e, query, streams);
      }
    }
    if (deadLetterName != null) {
      delivery.sendDeadLettersTo(SinkSettings.named(deadLetterName, config.sinks()));
    }
    Configuration given = flink.configuration();
    FileSystemPlugins.load();
    checkpoints.addTo(given);
    if (prometheus != null) {
      if (startedByFlink || cluster != null || RemoteCluster.isTargetOf(given)) {
        throw PplException.semantic("--prometheus is for a job in this process")
            .withHint("a cluster serves the same metrics with Flink's PrometheusReporterFactory");
      }
      PrometheusEndpointFactory.addTo(given, prometheus);
    }
    var job = new Job(delivery, "ppl: " + Objects.requireNonNullElse(sinkName, "queries"), streams);
    if (startedByFlink) {
      return job.handToFlink(given);
    }
    if (cluster != null) {
      RemoteCluster.aimAt(cluster, given);
    }
    return RemoteCluster.isTargetOf(given) ? job.runOnCluster(given) : job.runEmbedded(given);
  }

  private JobPlan allQueries(Config config) {
    if (sinkName != null) {
      throw PplException.semantic("--sink is for one query, and there is none")
          .withHint("without it, the queries of the configuration run, each into its own sink");
    }
    return new QuerySetPlan(
            new Planner(config),
            config.queries(),
            config.liveQueries().orElse(null),
            name -> sink(name, config))
        .asWholeJob();
  }

  private SinkSettings sink(String name, Config config) {
    return SinkSettings.named(name, config.sinks()).fitting(streams.width());
  }
}
