package io.pplflink.internal.cli.query;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.Interrupts;
import io.pplflink.internal.cli.console.ProgressBar;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.survey.AbsentFields;
import io.pplflink.internal.cli.survey.Sampler;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.execution.LocalRun;
import io.pplflink.internal.execution.RowQuota;
import io.pplflink.internal.generated.GeneratedSource;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.output.text.TableWriter;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.terminal.StreamPrinter;
import io.pplflink.internal.terminal.TerminalDestination;
import io.pplflink.internal.translate.SinkPlan;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.RuntimeExecutionMode;

/** Runs queries one after another, on one cluster that starts when the first of them needs it. */
public final class Session implements AutoCloseable {
  private Config config;
  private final Streams streams;
  private final boolean dynamicAsText;
  private final boolean interactive;
  private final EmbeddedCluster cluster;

  /**
   * Takes over the cluster. If {@code interactive}, Ctrl-C stops any query; else only an endless
   * one.
   */
  public Session(
      Config config,
      EmbeddedCluster cluster,
      Streams streams,
      boolean dynamicAsText,
      boolean interactive) {
    this.interactive = interactive;
    this.config = config;
    this.streams = streams;
    this.dynamicAsText = dynamicAsText;
    this.cluster = cluster;
  }

  public Sampler sampler() {
    return new Sampler(cluster, config);
  }

  /** Prints the result, and then what the query could not use. False if it was cut short. */
  public boolean print(String query, OutputStyle style, boolean asChart) throws IOException {
    Planner.Planned planned = new Planner(config).prepare(query);
    config = config.withTypes(planned.types());
    if (planned.query() == null
        && style.format() != ResultFormat.JSON
        && style.format() != ResultFormat.JDBC) {
      return true;
    }
    // Where each text has its line of output, that of statements is a result with no rows.
    Node last = Objects.requireNonNullElseGet(planned.query(), Session::noRows);
    boolean bounded = last.flow().isBounded();
    if (asChart && !bounded) {
      throw PplException.semantic(
              "--chart needs the end of its input, and " + last.flow().endless() + " has none")
          .withHint(
              "give the source an end: kafka: {end: latest} for a topic, no --follow for a file");
    }
    try (Interrupts interrupts = interactive || !bounded ? new Interrupts() : null) {
      CompletableFuture<Boolean> stop =
          interrupts == null ? new CompletableFuture<>() : interrupts.caught();
      return bounded
          ? printWhole(query, new Plan(last, true, config.limits()), style, asChart, stop)
          : printEndless(query, last, style, stop);
    }
  }

  @Override
  public void close() {
    cluster.close();
  }

  private static Node noRows() {
    var none = new GeneratedSource("statements", Schema.EMPTY, List.of(), 0);
    return new Node.Scan(none, none.name());
  }

  private boolean printWhole(
      String query, Plan plan, OutputStyle style, boolean asChart, CompletableFuture<Boolean> stop)
      throws IOException {
    ColumnExpansion expansion = SinkPlan.expansion(plan, dynamicAsText);
    TimeChart chart = asChart ? new TimeChart(plan) : null;
    Writer out = streams.out();
    try (var table = new TableWriter(expansion, style, out);
        var progress = ProgressBar.of(plan, streams, chart == null && table.streams());
        Execution run = Execution.of(plan, cluster);
        var ticker = new Ticker(out, run)) {
      var unused = stop.thenRun(run::close);
      run.forEach(chart == null ? table : chart);
      progress.close();
      if (stop.isDone()) {
        out.flush();
        return false;
      } else if (chart == null) {
        table.finish(cluster.parallelism());
      } else {
        chart.write(out, style.width());
      }
      out.flush();
      streams.warnOf(run.errors());
    }
    AbsentFields.warnings(query, plan, sampler()).forEach(streams::warn);
    return true;
  }

  private boolean printEndless(
      String query, Node last, OutputStyle style, CompletableFuture<Boolean> stop)
      throws IOException {
    var terminal =
        new SinkSettings(
            SinkSettings.TERMINAL, new TerminalDestination(style), null, dynamicAsText, Map.of());
    var delivery = new SinkPlan(last, config.limits(), terminal);
    // There is no afterwards in which to say it.
    AbsentFields.warnings(query, delivery.plan(), sampler()).forEach(streams::warn);
    try (Execution run = start(delivery);
        var printer = new StreamPrinter(delivery.result(), style, streams.out(), streams.rawOut());
        var ticker = new Ticker(printer::tick, run)) {
      var unused = stop.thenRun(run::close);
      var wanted = new AtomicLong(RowQuota.of(last).orElse(Long.MAX_VALUE));
      if (wanted.get() > 0) {
        run.forEach(
            row -> {
              printer.accept(row);
              if (wanted.decrementAndGet() == 0) {
                run.close();
              }
            });
      }
      printer.tick();
      streams.warnOf(run.errors());
      return !stop.isDone();
    }
  }

  private Execution start(SinkPlan delivery) {
    Optional<Execution> local =
        delivery.result().inTables()
            ? Optional.empty()
            : LocalRun.onOneThread(delivery.plan(), cluster);
    return local.orElseGet(
        () ->
            cluster.collect(
                delivery.rows(cluster.environment(RuntimeExecutionMode.STREAMING), "ppl")));
  }
}
