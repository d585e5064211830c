package io.pplflink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on Parquet files, beside DuckDB. */
@Timeout(120)
class ParquetCommandTest {
  @TempDir Path folder;

  /** The first column of a statement's result. */
  private static List<String> duckDb(String sql) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(
                "jdbc:duckdb:;autoinstall_known_extensions=false;threads=1;TimeZone=UTC");
        Statement statement = connection.createStatement()) {
      List<String> rows = new ArrayList<>();
      ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
      while (result != null && result.next()) {
        rows.add(result.getString(1));
      }
      return rows;
    }
  }

  /** A file whose name does not say what it is. */
  private Path logs(int rows) throws SQLException {
    Path file = folder.resolve("logs");
    duckDb(
        """
        COPY (SELECT i id, TIMESTAMP '2026-03-01 10:00:00' + to_milliseconds(i * 3) ts,
                {'status': 200 + i %% 2} http, ['t' || i] tags FROM range(%d) t(i))
        TO '%s' (FORMAT parquet, ROW_GROUP_SIZE 16384)"""
            .formatted(rows, file));
    return file;
  }

  private Path config(String yaml) throws IOException {
    return Files.writeString(folder.resolve("ppl.yaml"), yaml);
  }

  @ParameterizedTest
  @ValueSource(strings = {"BATCH", "STREAMING"})
  void jobGivesTheRowsOfEveryRowGroupOnceAndInOrder(String mode) throws Exception {
    logs(40_000);
    var run =
        Invocation.of(
            "run",
            "-c",
            config("sources: {logs: {path: logs}}\nsinks: {out: {path: out, format: csv}}"),
            "--sink",
            "out",
            "-p",
            3,
            "-Dexecution.runtime-mode=" + mode,
            "source=logs | streamstats count() as n | where n = id + 1 | stats count() as c, sum(id) as s by span(ts, 1m), http.status | fields c, s");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(
            Invocation.of("query", "-s", "out=" + folder.resolve("out"), "-o", "csv", "source=out")
                .out()
                .lines())
        .containsExactly(
            "c,s", "10000,99990000", "10000,100000000", "10000,299990000", "10000,300000000");
  }

  @Test
  void queryWithNoClusterReadsItBesideText() throws Exception {
    logs(40_000);
    Files.writeString(folder.resolve("more.jsonl"), "{\"id\":39999,\"tags\":1}");
    var run =
        Invocation.of(
            "query",
            "-s",
            "logs=" + folder,
            "-o",
            "jsonl",
            "source=logs | where id = 39999 | fields http.status, tags");

    assertThat(run.out().lines())
        .containsExactly("{\"http.status\":201,\"tags\":[\"t39999\"]}", "{\"tags\":1}");
  }

  @Test
  void malformedRowIsKeptWholeWhateverTheQueryReads() throws Exception {
    logs(130);
    var run =
        Invocation.of(
            "query",
            "-c",
            config("sources: {logs: {path: logs, format: parquet, fields: {id: tinyint}}}"),
            "-o",
            "csv",
            "source=logs | where isnotnull(_error) | spath input=_raw path=tags{0} output=tag | fields tag");

    assertThat(run.out().lines()).containsExactly("tag", "t128", "t129");
    assertThat(run.err())
        .contains("2 malformed records", "logs, row 129: 'id' is declared tinyint");
  }

  @Test
  void fileThatCannotBeReadAsParquetSaysWhy() throws Exception {
    byte[] whole = Files.readAllBytes(logs(10));
    Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 1));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("logs.gz")))) {
      out.write(whole);
    }

    assertThat(errorOf("{path: cut}")).contains("cut: the Parquet file has no footer");
    assertThat(errorOf("{path: ppl.yaml, format: parquet}")).contains("it is not a Parquet file");
    assertThat(errorOf("{path: logs.gz}")).contains("it must be a whole file");
    assertThat(errorOf("{path: logs, follow: true}")).contains("it must be a whole file");
    assertThat(errorOf("{kafka: {topic: a}, format: parquet}"))
        .contains("parquet is only read from files");
  }

  private String errorOf(String source) throws IOException {
    var run =
        Invocation.of("query", "-c", config("sources: {logs: " + source + "}"), "source=logs");
    assertThat(run.status()).isNotZero();
    return run.err();
  }
}
