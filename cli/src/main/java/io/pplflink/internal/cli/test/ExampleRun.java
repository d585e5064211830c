package io.pplflink.internal.cli.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.NamedQuery;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.ErrorSummary;
import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.file.source.FileSettings;
import io.pplflink.internal.file.source.FileSource;
import io.pplflink.internal.format.csv.CsvFormat;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.source.SourceKeys;
import io.pplflink.internal.translate.SinkPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a query on the records of an example, which it reads as their source would. */
record ExampleRun(Config config, EmbeddedCluster cluster, Path scratch) {
  /**
   * What came of it.
   *
   * @param notes what the query could not use
   */
  record Outcome(List<Map<String, @Nullable Object>> rows, List<String> notes) {}

  Outcome run(NamedQuery query, QueryExample example) throws IOException {
    Config replaced = config;
    // On the real sources first, since a topic refuses what a file would answer.
    List<RowSource> read = new ArrayList<>();
    plan(query, config, read::add);
    for (Map.Entry<String, List<String>> records : example.records().entrySet()) {
      boolean isMain = records.getKey().equals(QueryExample.MAIN_SOURCE);
      String name = isMain && !read.isEmpty() ? read.get(0).name() : records.getKey();
      if (read.stream().noneMatch(source -> source.name().equals(name))) {
        throw example
            .place()
            .error(
                "records",
                "the query '" + query.name() + "' does not read the source '" + name + "'");
      }
      replaced = replaced.withSource(standIn(name, records.getValue()));
    }
    Node last =
        plan(
            query,
            replaced,
            source -> {
              if (!source.isBounded() || !(source instanceof RowSource.Local)) {
                throw example
                    .place()
                    .error("records", "there are none for the source '" + source.name() + "'")
                    .withHint(
                        "list them for each source, as in records: {logs: [...], users: [...]}");
              }
              source.verify();
            });
    var plan = new Plan(last, true, config.limits());
    var printer = new RecordPrinter(SinkPlan.expansion(plan, false));
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    try (Execution run = Execution.of(plan, cluster)) {
      run.forEach(row -> rows.add(printer.fields(row)));
      return new Outcome(rows, ErrorSummary.lines(run.errors()));
    }
  }

  private static Node plan(NamedQuery query, Config sources, Consumer<RowSource> verifier) {
    try {
      return new Planner(sources).prepare(query.text(), verifier).last();
    } catch (PplException e) {
      throw query.blame(e);
    }
  }

  private RowSource standIn(String name, List<String> lines) throws IOException {
    Section source = config.top().section("sources").section(name);
    var settings =
        new FileSettings(
            SourceKeys.read(source, source.keys().toArray(String[]::new)),
            UTF_8.name(),
            CsvFormat.separator(source),
            source.text("event_start").orElse(null),
            PartitionProgress.DEFAULT);
    Path file = Files.createTempDirectory(scratch, "").resolve("records");
    return new FileSource(name, Files.write(file, lines), settings);
  }
}
