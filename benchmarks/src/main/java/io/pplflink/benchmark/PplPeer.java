package io.pplflink.benchmark;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.Section;
import io.pplflink.internal.delivery.Delivery;
import io.pplflink.internal.job.EmbeddedCluster;
import io.pplflink.internal.job.Execution;
import io.pplflink.internal.job.Translator;
import io.pplflink.internal.output.text.TableWriter;
import io.pplflink.internal.plan.Node;
import io.pplflink.internal.plan.Plan;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.table.Expansion;
import io.pplflink.internal.table.Records;
import io.pplflink.internal.table.ResultFormat;
import io.pplflink.internal.table.Style;
import io.pplflink.internal.table.Utf8Writer;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.serialization.Encoder;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Runs PPL as {@code ppl query} does. */
record PplPeer(EmbeddedCluster cluster) {
  /** A query on the source {@code logs}, whose answer is these columns. */
  Contender query(String name, Map<String, String> declared, String query, String... columns) {
    return new Contender(
        name,
        input -> {
          Plan plan =
              plan(query, Map.of("logs", Map.of("path", input.toString(), "fields", declared)));
          return answer(plan, Execution.of(plan, cluster), columns);
        });
  }

  /** These columns of the rows that a run gives. */
  static Callable<Answer> answer(Plan plan, Execution execution, String... columns) {
    Layout layout = plan.layout(plan.last());
    var answer = new Answer();
    try (execution) {
      execution.forEach(
          row -> answer.add(Stream.of(columns).map(key -> layout.get(row, key)).toList()));
    }
    return () -> answer;
  }

  /** As {@code ppl query --output jsonl} into a file. */
  void writeJson(String query, Path input, Path output) throws IOException {
    Plan plan = plan(query, Map.of("logs", Map.of("path", input.toString())));
    var expansion =
        new Expansion(
            plan.last().schema(), plan.layout(plan.last()), plan.limits().columns(), false);
    try (Writer out = new Utf8Writer(Files.newOutputStream(output));
        var table = new TableWriter(expansion, Style.of(ResultFormat.JSONL), out)) {
      run(plan, table);
      table.finish();
    }
  }

  /** As a job that writes the JSON of each row, in no particular order. */
  void writeJsonInJob(String query, Path input, Function<Encoder<Row>, Sink<Row>> sink) {
    Plan plan =
        new Plan(
            plan(query, Map.of("logs", Map.of("path", input.toString()))).last(),
            false,
            Limits.DEFAULT);
    StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.BATCH);
    new Translator(plan, env)
        .rows()
        .sinkTo(sink.apply(new JsonLines(Delivery.expansion(plan, false))));
    cluster.submit(env, "ppl").await();
  }

  /** A plan over sources that are given as in a configuration. */
  static Plan plan(String query, Map<String, ?> sources) {
    Config config = Config.of(Section.of("", Map.of("sources", sources)));
    Node last = new Planner(config).plan(query);
    return new Plan(last, true, config.limits());
  }

  void run(Plan plan, RowSink out) {
    try (Execution execution = Execution.of(plan, cluster)) {
      execution.forEach(out);
    }
  }

  private static final class JsonLines implements Encoder<Row> {
    private static final long serialVersionUID = 1;

    private final Expansion expansion;
    private transient @Nullable Records records;
    private transient @Nullable ByteWriter line;

    JsonLines(Expansion expansion) {
      this.expansion = expansion;
    }

    @Override
    public void encode(Row row, OutputStream out) throws IOException {
      if (records == null || line == null) {
        records = new Records(expansion);
        line = new ByteWriter();
      }
      line.clear();
      records.write(row, JsonOutput.ISO, line);
      line.write('\n');
      out.write(line.buffer(), 0, line.length());
    }
  }
}
