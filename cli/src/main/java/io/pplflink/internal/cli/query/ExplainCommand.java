package io.pplflink.internal.cli.query;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.FailureReport;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.option.FlinkOptions;
import io.pplflink.internal.cli.option.QueryOptions;
import io.pplflink.internal.cli.option.SourceOptions;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.translate.queryset.QuerySetPlan;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "explain",
    description =
        "Show a query's plan and the fields that each step needs; or what the queries of the configuration share.",
    footer = "  ppl explain -s logs=app.jsonl 'source=logs | stats count() by service'")
public final class ExplainCommand implements Callable<Integer> {
  @Mixin private final QueryOptions queries = new QueryOptions();
  @Mixin private final SourceOptions sources = new SourceOptions();

  @Mixin private final FlinkOptions flink = new FlinkOptions();
  private final Streams streams;

  public ExplainCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    Config config = sources.load(flink);
    if (queries.isEmpty() && config.hasQueries()) {
      streams.out().append(explainAll(config)).flush();
      return 0;
    }
    for (String query : queries.all(config.limits())) {
      try {
        Planner.Planned planned = new Planner(config).prepare(query);
        config = config.withTypes(planned.types());
        Node last = planned.query();
        if (last == null) {
          continue;
        }
        var plan =
            new Plan(
                last, last.flow().isBounded() || last.flow().windows() != null, config.limits());
        streams.out().append(Explain.text(plan).stripTrailing()).append('\n').flush();
      } catch (PplException e) {
        return FailureReport.report(e, query, streams);
      }
    }
    return 0;
  }

  private static String explainAll(Config config) {
    return new QuerySetPlan(
            new Planner(config),
            config.queries(),
            config.liveQueries().orElse(null),
            name -> SinkSettings.named(name, config.sinks()))
        .explain();
  }
}
