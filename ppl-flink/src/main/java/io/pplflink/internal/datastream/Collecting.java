package io.pplflink.internal.datastream;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.execution.JobDefaults;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.translate.SinkPlan;
import io.pplflink.internal.translate.Translator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Runs queries for a user's program: in its own job if they read from that, and else embedded.
 *
 * @param hasUserFunctions these need not be safe for threads, since each task of a job has a copy
 */
public record Collecting(Configuration flink, boolean hasUserFunctions) {
  /** The result of a bounded plan. */
  public Collected whole(Plan plan) {
    Optional<StreamExecutionEnvironment> host = host(plan);
    try (var cluster = new EmbeddedCluster(flink);
        Execution run =
            host.<Execution>map(
                    env -> new HostRun(new Translator(plan, env, QueryIds.next(env)).orderedRows()))
                .orElseGet(() -> embedded(plan, cluster))) {
      Collected table = Collected.empty(SinkPlan.expansion(plan, false), run);
      try {
        run.forEach(table);
      } catch (RuntimeException e) {
        table.close();
        throw e;
      }
      return table;
    }
  }

  /** Hands over each window, and closes it. */
  public void byWindow(Node last, Limits limits, Consumer<Collected> action) {
    var delivery = new SinkPlan(last, limits, SinkSettings.named(SinkSettings.TERMINAL, Map.of()));
    ResultShape result = delivery.result();
    if (!result.inTables()) {
      throw PplException.semantic(
              "forEachWindow() needs windows, since " + last.flow().endless() + " has no end")
          .withHint("add one to the query, as in: window 1m");
    }
    try (var cluster = new EmbeddedCluster(JobDefaults.under(flink));
        Execution run =
            host(delivery.plan())
                .<Execution>map(env -> new HostRun(delivery.rows(env, QueryIds.next(env))))
                .orElseGet(
                    () ->
                        cluster.collect(
                            delivery.rows(
                                cluster.environment(Translator.modeFor(delivery.plan())),
                                "ppl")))) {
      var window = new AtomicReference<>(Collected.empty(result.expansion(), run));
      try {
        run.forEach(
            row -> {
              if (result.isEnd(row)) {
                try (Collected complete =
                    window.getAndSet(Collected.empty(result.expansion(), run))) {
                  action.accept(complete);
                }
              } else {
                requireNonNull(window.get()).accept(row);
              }
            });
      } finally {
        requireNonNull(window.get()).close();
      }
    }
  }

  private Execution embedded(Plan plan, EmbeddedCluster cluster) {
    return hasUserFunctions
        ? Execution.onOneThreadOrAsJob(plan, cluster)
        : Execution.of(plan, cluster);
  }

  private static Optional<StreamExecutionEnvironment> host(Plan plan) {
    return plan.nodes().stream()
        .flatMap(
            node ->
                node instanceof Node.Scan scan && scan.source() instanceof HostSource source
                    ? Stream.of(source)
                    : Stream.empty())
        .findFirst()
        .map(HostSource::environment);
  }
}
