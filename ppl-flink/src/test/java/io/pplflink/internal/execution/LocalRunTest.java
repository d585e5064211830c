package io.pplflink.internal.execution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.output.text.TableWriter;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.translate.SinkPlan;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on inputs of many blocks, so that every thread has a share. */
@Timeout(120)
class LocalRunTest {
  private static final int RECORDS = 12_000;
  private static final int THREADS = 3;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "| where n % 7 = 0 | eval m = n * 2",
        "| head 9000 from 100",
        "| streamstats sum(n) as total | fields n, total",
        "| stats count(), sum(n), dc(k), first(n), last(n), list(k) by g",
        "| stats count() by n, text",
        "| where n < 0 | stats count()",
        "| top 3 k by g",
        "| dedup 2 k",
        "| sort g, - k",
        "| sort text | fields n",
        "| sort - k | head 25",
        "| sort g | fields n | head 5 from 2000",
        "| where k > 5 | sort missing, - g | head 3",
        "| eventstats max(n) as most by k",
        "| join n [source=logs | where k = 3 | eval mark = 1]",
        "| head 2 | append [source=logs | head 3]",
        "| window 1h | stats count() by g",
        "| chart count() over g by k"
      })
  void threadsGiveTheRowsOfOne(String commands) {
    TestQueries queries = new TestQueries(folder).source("logs", lines(LocalRunTest::record, "\n"));
    String query = "source=logs " + commands;

    assertThat(queries.runInProcess(query, THREADS, Long.MAX_VALUE).records())
        .isNotEmpty()
        .isEqualTo(queries.run(query).records());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"stats count() by n, text; true", "stats count() by g; false"})
  void onlyRowsPastTheBudgetStartTheCluster(String commands, boolean starts) {
    TestQueries queries = new TestQueries(folder).source("logs", lines(LocalRunTest::record, "\n"));
    String query = "source=logs | " + commands;
    var closed = new EmbeddedCluster(new Configuration());
    closed.close();
    Execution run = LocalRun.of(queries.plan(query), closed, new HeapBudget(200_000)).orElseThrow();

    assertThat(catchThrowable(() -> run.forEach(row -> {})) instanceof IllegalStateException)
        .isEqualTo(starts);
    assertThat(queries.runInProcess(query, THREADS, 200_000)).isEqualTo(queries.run(query));
  }

  @ParameterizedTest
  @EnumSource(ResultFormat.class)
  void aTableIsTheSameFromAnyNumberOfThreads(ResultFormat format) throws IOException {
    TestQueries queries = new TestQueries(folder).source("logs", lines(LocalRunTest::record, "\n"));
    for (String commands : List.of("", "| sort - k", "| stats count() by n, text")) {
      Plan plan = queries.plan("source=logs " + commands);

      assertThat(table(plan, format, THREADS))
          .hasSizeGreaterThan(RECORDS)
          .isEqualTo(table(plan, format, 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void errorsAreCountedOnceAndTheFirstNamesItsLine(String lineBreak) {
    String lines = lines(n -> n % 1000 == 0 && n > 7000 ? "{\"n\":" : record(n), lineBreak);
    TestQueries queries = new TestQueries(folder).source("logs", lines);
    for (String commands : List.of("where n = 5", "stats count() by g", "sort k | head 1")) {
      ErrorCounts errors = errors(queries.plan("source=logs | " + commands));

      assertThat(errors.count(ErrorReporter.Kind.MALFORMED)).isEqualTo(4);
      assertThat(errors.example(ErrorReporter.Kind.MALFORMED).orElseThrow()).contains("line 8001:");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"keep", "fail"})
  void whatComesAfterAFullHeadIsNoError(String policy) {
    TestQueries queries =
        new TestQueries(folder)
            .configured(
                "logs",
                Map.of("on_malformed", policy),
                lines(n -> n == 9000 ? "{\"n\":" : record(n), "\n"));

    assertThat(errors(queries.plan("source=logs | head 9000")).count(ErrorReporter.Kind.MALFORMED))
        .isZero();
  }

  @Test
  void theRowsBeforeAFailureAreGiven() {
    Plan plan =
        new TestQueries(folder)
            .configured(
                "logs",
                Map.of("on_malformed", "fail"),
                lines(n -> n >= 9000 ? "{\"n\":" : record(n), "\n"))
            .plan("source=logs");
    List<Row> rows = new ArrayList<>();

    assertThatThrownBy(() -> Execution.of(plan, TestQueries.cluster(THREADS)).forEach(rows::add))
        .isInstanceOf(PplException.class)
        .hasMessageContaining("line 9001:");
    assertThat(rows).hasSize(9000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "| sort k", "| stats count() by n"})
  void aClosedRunGivesNoMoreRows(String commands) {
    Plan plan =
        new TestQueries(folder)
            .source("logs", lines(LocalRunTest::record, "\n"))
            .plan("source=logs " + commands);
    Execution run = Execution.of(plan, TestQueries.cluster(THREADS));
    List<Row> rows = new ArrayList<>();

    run.forEach(
        row -> {
          rows.add(row);
          if (rows.size() == 5000) {
            run.close();
          }
        });

    assertThat(rows).hasSize(5000);
  }

  @Test
  void filesOfEveryFormAreSharedAmongThreads() throws IOException {
    Path logs = Files.createDirectory(folder.resolve("logs"));
    Files.writeString(
        logs.resolve("a.csv"), "n,text\n" + lines(n -> n + ",\"one line\nand another\"", "\n"));
    Files.writeString(
        logs.resolve("b.json"), "[" + lines(n -> record(n).replace(",", ",\n"), ",\n") + "]");
    Files.writeString(
        logs.resolve("c.log"),
        lines(
            n ->
                "2026-03-01T10:00:00.000000000Z stdout "
                    + (n % 2 == 0 ? "P {\"n\":" : "F " + n + "}"),
            "\n"));
    for (int part = 0; part <= THREADS; part++) {
      try (var out =
          new GZIPOutputStream(Files.newOutputStream(logs.resolve("d" + part + ".gz")))) {
        out.write(lines(n -> "n=" + n + " level=info", "\n").getBytes(UTF_8));
      }
    }
    TestQueries queries =
        new TestQueries(folder)
            .source(Config.source("logs", Section.of("logs", Map.of("path", logs.toString()))));

    assertThat(queries.runInProcess("source=logs | stats count(n)", THREADS, Long.MAX_VALUE).rows())
        .containsExactly(List.of(RECORDS * 13L / 2));
    assertThat(queries.runInProcess("source=logs", THREADS, Long.MAX_VALUE).records())
        .isEqualTo(queries.run("source=logs").records());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"stats count(); 12000", "append [source=logs] | stats count(); 24000"})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no mkfifo.")
  void aPipeIsReadByEveryScanOfAQuery(String commands, long count) throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    var writing =
        new FutureTask<>(() -> Files.writeString(pipe, lines(LocalRunTest::record, "\n")));
    new Thread(writing).start();
    Plan plan =
        new TestQueries(folder)
            .source(Config.source("logs", Section.of("logs", Map.of("path", pipe.toString()))))
            .plan("source=logs | " + commands);
    List<Object> counts = new ArrayList<>();

    try (Execution run = Execution.of(plan, TestQueries.cluster(THREADS))) {
      run.forEach(row -> counts.add(row.slots[0]));
    }

    assertThat(counts).containsExactly(count);
    assertThat(writing.get()).isEqualTo(pipe);
  }

  private static ErrorCounts errors(Plan plan) {
    try (Execution run = Execution.of(plan, TestQueries.cluster(THREADS))) {
      run.forEach(row -> {});
      return run.errors();
    }
  }

  private static String table(Plan plan, ResultFormat format, int threads) throws IOException {
    var text = new StringWriter();
    try (var table =
            new TableWriter(SinkPlan.expansion(plan, false), OutputStyle.of(format), text);
        Execution run = Execution.of(plan, TestQueries.cluster(threads))) {
      run.forEach(table);
      table.finish(threads);
    }
    return text.toString();
  }

  private static String lines(IntFunction<String> line, String between) {
    return IntStream.range(0, RECORDS).mapToObj(line).collect(Collectors.joining(between));
  }

  private static String record(int n) {
    return "{\"ts\":"
        + (1_772_000_000 + n)
        + ",\"n\":"
        + n
        + ",\"k\":"
        + n * 7919 % 101
        + ",\"g\":\"g"
        + n % 5
        + "\",\"text\":\""
        + "=long ".repeat(n % 3 == 0 ? 25 : 1)
        + n * 31 % 997
        + (n % 4000 == 3999 ? "\",\"rare" + n + "\":[1]}" : "\"}");
  }
}
