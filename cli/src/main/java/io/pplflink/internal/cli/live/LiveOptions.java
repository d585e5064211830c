package io.pplflink.internal.cli.live;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.LiveSettings;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.kafka.query.QueryTopic;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.translate.queryset.LivePlanner;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that says where a job's live queries are. */
final class LiveOptions {
  @Option(
      names = {"-c", "--config"},
      required = true,
      paramLabel = "FILE",
      description = "The job's configuration, which has live_queries.")
  private Path file = Path.of("");

  record Loaded(Config config, LiveSettings settings) {
    QueryTopic topic() {
      return settings.topic();
    }

    /** One that plans as the job's tasks do. */
    LivePlanner planner() {
      return new LivePlanner(
          new Planner(config),
          settings,
          SinkSettings.named(settings.sink(), config.sinks()),
          config.top().section("queries").keys());
    }
  }

  Loaded load() {
    Config config = Config.load(file);
    return new Loaded(
        config,
        config
            .liveQueries()
            .orElseThrow(
                () ->
                    PplException.semantic("'" + file + "' has no live_queries")
                        .withHint(
                            "as in live_queries: {kafka: {bootstrap_servers: \"localhost:9092\", topic: rules}, source: logs, sink: alerts}")));
  }
}
