package io.pplflink.it.stream;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.execution.ClusterRun;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.stage.StageFunction;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.translate.Translator;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Runs queries on one embedded cluster, and gives each row as JSON with sorted keys and single
 * quotes.
 */
final class Queries {
  private static final EmbeddedCluster CLUSTER =
      new EmbeddedCluster(
          Configuration.fromMap(
              Map.of(
                  "parallelism.default",
                  "2",
                  "taskmanager.numberOfTaskSlots",
                  "6",
                  "pipeline.auto-watermark-interval",
                  "50ms")));

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(CLUSTER::close));
  }

  private final Map<String, RowSource> sources = new LinkedHashMap<>();
  private final Configuration settings = new Configuration();

  /** Adds a source on the shared broker. Both texts are keys of a YAML mapping, or empty. */
  Queries kafka(String name, String kafkaKeys, String sourceKeys) throws IOException {
    return source(
        name,
        "{kafka: {bootstrap_servers: '%s', %s}, %s}"
            .formatted(Broker.shared().servers(), kafkaKeys, sourceKeys));
  }

  Queries file(String name, Path file) throws IOException {
    return source(name, "{path: '" + file + "'}");
  }

  Queries source(String name, String yaml) throws IOException {
    Path file = Files.createTempFile("ppl", ".yaml");
    try {
      sources.putAll(
          Config.load(Files.writeString(file, "sources: {" + name + ": " + yaml + "}")).sources());
    } finally {
      Files.delete(file);
    }
    return this;
  }

  Queries set(String key, String value) {
    settings.setString(key, value);
    return this;
  }

  Plan plan(String query) {
    return new Plan(
        new Planner(sources, Functions.builtIn(), Limits.DEFAULT).plan(query),
        true,
        Limits.DEFAULT);
  }

  /** All the rows of a bounded query, in order. */
  List<String> rows(String query) {
    try (Run run = start(query)) {
      return run.rest();
    }
  }

  Run start(String query) {
    Plan plan = plan(query);
    return new Run(CLUSTER.collect(translate(plan).orderedRows()), plan.layout(plan.last()));
  }

  /** The rows of a query, with its dead letters among them. */
  Run startWithDeadLetters(String query) {
    Plan plan = plan(query);
    Translator job = translate(plan);
    Layout both = plan.layout(plan.last()).plus(DeadLetters.LAYOUT);
    var stage = new Stage(both, List.of(), both, Limits.DEFAULT);
    DataStream<Row> rows =
        StageFunction.apply(
            new OperatorName("rows", "rows"), job.rows(), plan.layout(plan.last()), stage);
    DataStream<Row> letters =
        StageFunction.apply(
            new OperatorName("letters", "letters"),
            inOneTask(job.deadLetters().orElseThrow()),
            DeadLetters.LAYOUT,
            stage);
    return new Run(CLUSTER.collect(inOneTask(StreamUnions.of(rows, letters))), both);
  }

  private static DataStream<Row> inOneTask(DataStream<Row> rows) {
    return rows.map(row -> row, RowType.INSTANCE).setParallelism(1);
  }

  private Translator translate(Plan plan) {
    StreamExecutionEnvironment env = CLUSTER.environment(Translator.modeFor(plan));
    env.configure(settings);
    return new Translator(plan, env);
  }

  /** A running query. A retracted row starts with a minus. */
  record Run(ClusterRun run, Layout layout) implements AutoCloseable {
    String next() {
      Row row = run.next();
      return (row.retracted ? "-" : "")
          + JsonOutput.PLAIN.text(new TreeMap<>(layout.fields(row))).replace('"', '\'');
    }

    List<String> next(int count) {
      return Stream.generate(this::next).limit(count).toList();
    }

    /** Ends the job as if its input had, and gives the rows that were still to come. */
    List<String> drain(Path savepoints) throws Exception {
      JobClient job = run.job().client();
      var rest = CompletableFuture.supplyAsync(this::rest, task -> new Thread(task).start());
      // Flink refuses a savepoint while a task is still starting.
      Eventually.holds(
          "the job has stopped",
          () ->
              job.stopWithSavepoint(
                      true, savepoints.toUri().toString(), SavepointFormatType.CANONICAL)
                  .handle((path, failure) -> failure == null || rest.isDone())
                  .get());
      return rest.get();
    }

    /** Ends the job with its windows still open, and gives the path of its savepoint. */
    String stop(Path savepoints) throws Exception {
      JobClient job = run.job().client();
      return Eventually.get(
          "the job has stopped",
          () ->
              job.stopWithSavepoint(
                      false, savepoints.toUri().toString(), SavepointFormatType.CANONICAL)
                  .exceptionally(stillStarting -> "")
                  .get(),
          path -> !path.isEmpty());
    }

    List<String> rest() {
      List<String> rows = new ArrayList<>();
      while (run.hasNext()) {
        rows.add(next());
      }
      return rows;
    }

    @Override
    public void close() {
      run.close();
    }
  }
}
