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
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest
  @CsvSource({
    "file,none,UNCOMPRESSED", "file,gzip,GZIP", "file,zstd,ZSTD",
    "parts,none,UNCOMPRESSED", "parts,gzip,GZIP", "parts,zstd,ZSTD"
  })
  void sinksWindowsAreReadByDuckDbAndByASource(String layout, String compression, String codec)
      throws Exception {
    Path out = written("parquet", layout, compression);
    String files = "'" + out + "/**/*.parquet'";
    String table = "read_parquet(" + files + ", union_by_name = true)";

    assertThat(duckDb("SELECT DISTINCT compression FROM parquet_metadata(" + files + ")"))
        .containsExactly(codec);
    assertThat(
            duckDb("SELECT column_name || ' ' || column_type FROM (DESCRIBE FROM " + table + ")"))
        .containsExactlyInAnyOrder(
            "window_start TIMESTAMP WITH TIME ZONE",
            "window_end TIMESTAMP WITH TIME ZONE",
            "ts TIMESTAMP WITH TIME ZONE",
            "n BIGINT",
            "ms DOUBLE",
            "ok BOOLEAN",
            "mixed VARCHAR",
            "http VARCHAR");
    assertThat(
            duckDb(
                "SELECT concat_ws('|', ts, n, ms, ok, mixed, http->>'$.codes[1]') FROM "
                    + table
                    + " ORDER BY n"))
        .containsExactly(
            "2026-03-01 10:00:05.25+00|1|12.0|a",
            "2026-03-01 10:00:06+00|2|2.5|7",
            "2026-03-01 10:01:10+00|3|4.0|true|503");
    assertThat(
            query(
                out,
                "sort n | eval codes = array_length(http.codes) | fields ts, n, ok, mixed, codes"))
        .containsExactly(
            "ts,n,ok,mixed,codes",
            "2026-03-01 10:00:05.25,1,,a,",
            "2026-03-01 10:00:06,2,,7,",
            "2026-03-01 10:01:10,3,true,,2");
  }

  @ParameterizedTest
  @CsvSource({"jsonl,parts,gzip", "csv,parts,zstd", "csv,file,gzip"})
  void sinksTextIsReadByASourceToo(String format, String layout, String compression)
      throws IOException {
    assertThat(query(written(format, layout, compression), "sort n | fields n, ms"))
        .containsExactly("n,ms", "1,12", "2,2.5", "3,4");
  }

  /** The folder of a sink, with two windows whose columns differ. */
  private Path written(String format, String layout, String compression) throws IOException {
    Files.writeString(
        folder.resolve("logs.jsonl"),
        """
        {"ts":"2026-03-01T10:00:05.250Z","n":1,"ms":12,"ok":null,"mixed":"a"}
        {"ts":"2026-03-01T10:00:06Z","n":2,"ms":2.5,"mixed":7}
        {"ts":"2026-03-01T10:01:10Z","n":3,"ms":4,"ok":true,"http":{"codes":[200,503]}}
        """);
    Path config =
        config(
            """
        sources: {logs: {path: logs.jsonl, fields: {ts: timestamp}}}
        sinks: {out: {path: out, format: %s, layout: %s, compression: %s}}
        """
                .formatted(format, layout, compression));
    var run =
        Invocation.of("run", "-c", config, "--sink", "out", "-p", 2, "source=logs | window 1m");
    assertThat(run.status()).as(run.err()).isZero();
    return folder.resolve("out");
  }

  private static List<String> query(Path source, String commands) {
    var run =
        Invocation.of("query", "-s", "logs=" + source, "-o", "csv", "source=logs | " + commands);
    assertThat(run.err()).isEmpty();
    return run.out().lines().toList();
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
