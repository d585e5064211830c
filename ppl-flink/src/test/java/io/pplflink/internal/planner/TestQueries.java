package io.pplflink.internal.planner;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.ErrorSummary;
import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.execution.HeapBudget;
import io.pplflink.internal.execution.LocalRun;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.column.Columns;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.value.JsonOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;

/** Runs queries on records that a test gives as JSON Lines. */
public final class TestQueries {
  private static final Map<Integer, EmbeddedCluster> CLUSTERS = new HashMap<>();

  private final Path folder;
  private final Map<String, RowSource> sources = new HashMap<>();

  /**
   * A result.
   *
   * @param rows as a table shows them
   * @param records as JSON output shows them: without the missing fields
   */
  public record Result(
      List<String> columns, List<List<Object>> rows, List<Map<String, Object>> records) {
    /** The header and each row, with the cells as JSON and {@code |} between them. */
    public List<String> lines() {
      Stream<String> body =
          rows.stream()
              .map(
                  row ->
                      row.stream().map(JsonOutput.PLAIN::text).collect(Collectors.joining(" | ")));
      return Stream.concat(Stream.of(String.join(" | ", columns)), body).toList();
    }
  }

  public TestQueries(Path folder) {
    this.folder = folder;
  }

  public TestQueries source(String name, String records) {
    return source(name, Map.of(), records);
  }

  public TestQueries source(String name, Map<String, String> declared, String records) {
    return configured(name, Map.of("fields", declared), records);
  }

  /** A source with more keys of a configuration than its path. */
  public TestQueries configured(String name, Map<String, ?> settings, String records) {
    try {
      String path = Files.writeString(folder.resolve(name + ".jsonl"), records).toString();
      Map<String, Object> keys = new HashMap<>(settings);
      keys.put("path", path);
      return source(Config.source(name, Section.of(name, keys)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public TestQueries source(RowSource source) {
    sources.put(source.name(), source);
    return this;
  }

  public Planner planner() {
    return new Planner(sources, Functions.builtIn(), Limits.DEFAULT);
  }

  public Plan plan(String query) {
    return new Plan(planner().plan(query), true, Limits.DEFAULT);
  }

  /** Runs the plan's own steps, aggregates and joins, with lists in place of Flink's shuffles. */
  public Result run(String query) {
    Plan plan = plan(query);
    return result(plan, new PlanInterpreter(plan).rows());
  }

  /** What the query could not use, as the command tells it. */
  public List<String> errors(String query) {
    var errors = new ErrorCounts();
    var unused = new PlanInterpreter(plan(query), errors).rows();
    return ErrorSummary.lines(errors);
  }

  /** Runs it as a Flink job. */
  public Result runOnFlink(String query, int parallelism) {
    Plan plan = plan(query);
    return result(plan, cluster(parallelism).start(plan));
  }

  /** Runs it as the command would, if rows could fill this much of the heap. */
  public Result runInProcess(String query, int threads, long budgetBytes) {
    Plan plan = plan(query);
    return result(
        plan, LocalRun.of(plan, cluster(threads), new HeapBudget(budgetBytes)).orElseThrow());
  }

  /** A cluster that all tests share. */
  public static EmbeddedCluster cluster(int parallelism) {
    return CLUSTERS.computeIfAbsent(
        parallelism,
        unused ->
            new EmbeddedCluster(
                new Configuration().set(CoreOptions.DEFAULT_PARALLELISM, parallelism)));
  }

  private static Result result(Plan plan, Execution run) {
    List<Row> rows = new ArrayList<>();
    try (run) {
      run.forEach(rows::add);
    }
    return result(plan, rows);
  }

  private static Result result(Plan plan, List<Row> rows) {
    Layout layout = plan.layout(plan.last());
    var collector =
        new ColumnCollector(
            new ColumnExpansion(plan.last().schema(), layout, Limits.DEFAULT.columns(), false));
    rows.forEach(collector::add);
    Columns columns = collector.columns();
    return new Result(
        columns.names(),
        rows.stream().map(columns::cells).toList(),
        rows.stream().map(layout::fields).toList());
  }
}
