package io.pplflink.internal.table.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.internal.execution.EmbeddedCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class PplTableTest {
  private static final String MINUTES = "source=logs | window 1m | stats count() as n by service";

  private final StreamExecutionEnvironment env =
      StreamExecutionEnvironment.createLocalEnvironment(1, EmbeddedCluster.onLoopback());
  private final StreamTableEnvironment tables = StreamTableEnvironment.create(env);

  @TempDir Path folder;

  @BeforeEach
  void writeLogs() throws IOException {
    Files.writeString(
        folder.resolve("logs.jsonl"),
        """
        {"ts":"2026-03-01T10:00:05Z","service":"web","http":{"status":"503"},"tags":["a"]}
        {"ts":"2026-03-01T10:04:30Z","service":"web","http":{"status":"gone"}}
        {"ts":"2026-03-01T10:05:00Z","service":"db"}
        """);
    Files.writeString(
        folder.resolve("ppl.yaml"),
        "sources: {logs: {path: logs.jsonl}, growing: {path: logs.jsonl, follow: true, lateness: 0s}}");
  }

  @Test
  void columnsAreMatchedByNameAndTheMapTakesTheRest() throws Exception {
    create(
        "`http.status` INT, service STRING, _MAP MAP<STRING, STRING>", "source=logs | fields - ts");

    assertThat(first(3, "SELECT service, `http.status`, _MAP['tags'], _MAP['service'] FROM t"))
        .containsExactlyInAnyOrder(
            "+I[web, 503, [\"a\"], null]", "+I[web, null, null, null]", "+I[db, null, null, null]");
  }

  @Test
  void aColumnThatTheQueryCannotGiveIsRefusedWithTheNearestName() {
    create("servce STRING", MINUTES);

    assertThatThrownBy(() -> tables.explainSql("SELECT * FROM t"))
        .hasStackTraceContaining("no field for the column 'servce'")
        .hasStackTraceContaining("'service'");
  }

  @Test
  void aChangelogIsAChangelog() throws Exception {
    create("service STRING, n BIGINT", "source=growing | stats count() as n by service");

    try (CloseableIterator<Row> changes =
        tables.executeSql("SELECT n FROM t WHERE service = 'web'").collect()) {
      assertThat(changes.next()).hasToString("+I[2]");
      Files.writeString(
          folder.resolve("logs.jsonl"), "{\"service\":\"web\"}\n", StandardOpenOption.APPEND);

      assertThat(List.of(changes.next(), changes.next())).hasToString("[-D[2], +I[3]]");
    }
  }

  @Test
  void sqlCanWindowTheWindowsOfAnEndlessQuery() throws Exception {
    create(
        "n BIGINT, minute_start TIMESTAMP(3), WATERMARK FOR minute_start AS SOURCE_WATERMARK()",
        "source=growing | stats count() as n by span(ts, 1m) as minute_start");

    assertThat(
            first(
                1,
                "SELECT SUM(n) FROM TUMBLE(TABLE t, DESCRIPTOR(minute_start), INTERVAL '5' MINUTE) GROUP BY window_start, window_end"))
        .containsExactly("+I[2]");
  }

  @Test
  void toTableKeepsTheStartOfWindowsAsItsTimeAttribute() throws Exception {
    tables.createTemporaryView(
        "t", ppl().query(MINUTES.replace("logs", "growing")).toTable(env, tables));

    assertThat(first(1, "SELECT SUM(n) FROM t GROUP BY TUMBLE(window_start, INTERVAL '5' MINUTE)"))
        .containsExactly("+I[2]");
  }

  @Test
  void toTableGivesTheEventTimeOfRowsInTheColumnThatIsNamed() throws Exception {
    Table rows = ppl().query("source=growing | fields service").toTable(env, tables, "seen");
    tables.createTemporaryView("t", rows);

    assertThat(
            first(
                1,
                "SELECT COUNT(*) FROM TUMBLE(TABLE t, DESCRIPTOR(seen), INTERVAL '5' MINUTE) GROUP BY window_start, window_end"))
        .containsExactly("+I[2]");
  }

  private Ppl ppl() {
    return Ppl.create()
        .source(
            "growing",
            PplSource.file(folder.resolve("logs.jsonl").toString())
                .option("follow", true)
                .option("lateness", "0s"));
  }

  private void create(String columns, String query) {
    tables.executeSql(
        "CREATE TABLE t (%s) WITH ('connector' = 'ppl', 'config' = '%s', 'query' = '%s')"
            .formatted(columns, folder.resolve("ppl.yaml"), query));
  }

  private List<String> first(int count, String sql) throws Exception {
    try (CloseableIterator<Row> rows = tables.executeSql(sql).collect()) {
      return Stream.generate(rows::next).limit(count).map(Row::toString).toList();
    }
  }
}
