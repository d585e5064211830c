package io.pplflink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.cli.shell.QueryCompleter;
import io.pplflink.internal.cli.survey.AbsentFields;
import io.pplflink.internal.cli.survey.Sampler;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Plan;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.configuration.Configuration;
import org.jline.reader.Parser.ParseContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExploringTest {
  @TempDir Path folder;
  private String source;

  @BeforeEach
  void writeLogs() throws IOException {
    source =
        "logs="
            + Files.writeString(
                folder.resolve("logs.jsonl"),
                """
        {"ts":0,"service":"web","http":{"status":500},"items":[{"n":1},{"n":"x"}],"ms":70}
        {"ts":60,"service":"db","http":{"status":null},"user id":7,"ms":0}
        {"ts":180,"service":"web","doc":"{\\"inner\\":1}","ms":30}
        {"ts":180,"service":"db","ms":70}
        """);
  }

  @Test
  void fieldsListsEveryPathWithTypesCoverageAndValues() {
    assertThat(Invocation.of("fields", "-s", source, "-o", "jsonl").out().lines())
        .contains(
            "{\"field\":\"http\",\"types\":\"struct\",\"coverage\":50.0,\"examples\":[]}",
            "{\"field\":\"http.status\",\"types\":\"bigint, null\",\"coverage\":50.0,\"examples\":[\"500\"]}",
            "{\"field\":\"items.n\",\"types\":\"bigint, string\",\"coverage\":25.0,\"examples\":[\"1\",\"x\"]}");
  }

  @Test
  void fieldsLooksAtNoMoreRecordsThanItIsTold() {
    var run = Invocation.of("fields", "-s", source, "--records", 1);

    assertThat(run.out()).contains("items.n").doesNotContain("user id");
    assertThat(run.err()).contains("the first 1 records");
  }

  @Test
  void fieldThatNeverOccursIsNamedWithTheNearestThatDo() {
    assertThat(
            Invocation.of(
                    "query",
                    "-s",
                    source,
                    "source=logs | where servce = 'db' or status = 1 or http.status = 1")
                .err()
                .lines())
        .containsExactly(
            "warning: no record of 'logs' has the field 'servce'; did you mean 'service'?",
            "warning: no record of 'logs' has the field 'status'; did you mean 'http.status'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stats count() by servce",
        "top servce",
        "timechart span=1m count() by servce",
        "sort servce",
        "dedup servce"
      })
  void fieldThatNeverOccursIsNamedAsAKeyToo(String command) {
    Config config = Config.EMPTY.withSource(source);
    String query = "source=logs | " + command;
    var plan = new Plan(new Planner(config).plan(query), true, config.limits());

    try (var cluster = new EmbeddedCluster(new Configuration())) {
      assertThat(AbsentFields.warnings(query, plan, new Sampler(cluster, config)))
          .singleElement()
          .asString()
          .contains("'servce'; did you mean 'service'?");
    }
  }

  @Test
  void fieldThatNeverOccursOnStandardInputIsNamedToo() {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream("{\"level\":1}\n{}\n".getBytes(UTF_8)));
    try {
      assertThat(Invocation.of("query", "-s", "logs=-", "source=logs | where levl = 1").err())
          .contains(
              "none of the first 2 records of 'logs' has the field 'levl'; did you mean 'level'?");
    } finally {
      System.setIn(before);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spath input=doc | where inner = 1",
        "flatten http | fields status",
        "expand http as r | fields r.status",
        "rename s* as x* | fields xervice",
        "eval a.b = 1 | fields a.b"
      })
  void fieldThatTheQueryMakesIsNotCalledAbsent(String commands) {
    var run = Invocation.of("query", "-s", source, "source=logs | " + commands);

    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
  }

  @Test
  void chartDrawsEachSeriesOnOneScaleWithGapsLeftBlank() {
    assertThat(
            Invocation.of(
                    "query",
                    "-s",
                    source,
                    "--chart",
                    "source=logs | eval t = timestamp(ts) | fields t, service, ms | eval ms = ms * 1.0")
                .out())
        .isEqualTo(
            """
        db ms   ▁ █
        web ms █  ▄
        (1970-01-01 00:00:00 to 1970-01-01 00:03:00; ▁ is 0, █ is 70)
        """);
  }

  @Test
  void shellCompletesSourcesCommandsFunctionsAndFields() {
    try (var cluster = new EmbeddedCluster(new Configuration())) {
      Config config = Config.EMPTY.withSource(source);
      var completer = new QueryCompleter(config.sources(), new Sampler(cluster, config));

      assertThat(completer.choices("source=", true)).containsExactly("logs");
      assertThat(completer.choices("source=logs | ", true)).contains("where", "stats");
      assertThat(completer.choices("source=logs | where ", true))
          .contains("http.status", "`user id`")
          .doesNotContain("upper(");
      assertThat(completer.choices("source=logs | where ", false)).contains("upper(");
      assertThat(completer.parse("where abs(http.st", 17, ParseContext.COMPLETE).word())
          .isEqualTo("http.st");
    }
  }

  @Test
  void completionScriptKnowsTheOptions() {
    assertThat(Invocation.of("completion").out()).contains("complete -F", "--checkpoint-dir");
  }
}
