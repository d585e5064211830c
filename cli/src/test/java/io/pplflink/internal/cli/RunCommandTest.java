package io.pplflink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.pplflink.internal.cli.run.CheckpointFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeLogs() throws IOException {
    Files.writeString(
        folder.resolve("logs.jsonl"),
        """
        {"ts":"2026-03-01T10:01:10Z","n":3,"../../escape":"/etc"}
        {"ts":"2026-03-01T10:00:20Z","n":2,"b":"=cmd()"}
        {"ts":"2026-03-01T10:00:10Z","n":1,"a":true}
        {"n":4}
        """);
  }

  private Invocation run(String sink, String query, Object... options) throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("ppl.yaml"),
            "sources: {logs: {path: logs.jsonl}}\nsinks: {out: " + sink + "}");
    return Invocation.of(
        Stream.concat(Stream.of("run", "-c", config, "--sink", "out", query), Stream.of(options))
            .toArray());
  }

  private Map<String, String> written() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      for (Path file : files.toList()) {
        texts.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return texts;
  }

  @ParameterizedTest
  @ValueSource(strings = {"BATCH", "STREAMING"})
  void eachWindowOfTheSinkIsAFileWithItsOwnColumns(String mode) throws IOException {
    var run =
        run(
            "{path: out, format: csv, window: 1m}",
            "source=logs | fields - ts",
            "-p",
            3,
            "-Dexecution.runtime-mode=" + mode);

    assertThat(run.err()).contains("1 record with no readable time");
    assertThat(written())
        .containsExactly(
            entry("2026-03-01T10-00-00Z_2026-03-01T10-01-00Z.csv", "a,b,n\ntrue,,1\n,'=cmd(),2\n"),
            entry("2026-03-01T10-01-00Z_2026-03-01T10-02-00Z.csv", "../../escape,n\n/etc,3\n"));
  }

  @Test
  void windowsOfTheQueryComeBeforeThoseOfTheSink() throws IOException {
    run(
        "{path: out, window: 1s}",
        "source=logs | window 1h | stats sum(n) as n | fields window_start, n",
        "--checkpoint-dir",
        folder.resolve("state"));

    assertThat(written())
        .containsExactly(
            entry(
                "2026-03-01T10-00-00Z_2026-03-01T11-00-00Z.jsonl",
                "{\"window_start\":\"2026-03-01T10:00:00Z\",\"n\":6}\n"));
  }

  @Test
  void resultWithNoWindowsIsOneFileInOrder() throws IOException {
    run("{path: out, format: csv}", "source=logs | sort - n | fields n", "-p", 2);

    assertThat(written()).containsExactly(entry("result.csv", "n\n4\n3\n2\n1\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      {path: out, widow: 1m};                                      did you mean 'window'?
      {format: csv};                                               needs one of these keys: http, kafka,
      {path: logs.jsonl/out};                                      is a file
      {path: out, window: 0};                                      longer than zero
      {path: out, window: 1m};                                     the query's rows have no time
      {kafka: {bootstrap_servers: localhost, topic: t}, format: csv};  json (an object a row) or jdbc
      {path: out, layout: shards};                                 file, parts
      {path: out, compression: rar};                               gzip, zstd
      {path: "-", layout: parts};                                  layout: the terminal has none
      {path: "-", compression: gzip};                              compression: the terminal has none
      {kafka: {bootstrap_servers: localhost, topic: t}, compression: gzip};  set compression.type under kafka.properties
      """)
  void mistakeInASinkNamesItsCause(String sink, String cause) throws IOException {
    var run = run(sink, "source=logs | stats count()");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "BATCH, | window 1m",
    "STREAMING, | window 1m",
    "BATCH, | eval twice = n * 2 | window 1m | fields twice"
  })
  void theSummaryAccountsForEveryRecord(String mode, String commands) throws IOException {
    Files.writeString(folder.resolve("logs.jsonl"), "{\"n\":\n", StandardOpenOption.APPEND);
    Path config =
        Files.writeString(
            folder.resolve("ppl.yaml"),
            """
            sources: {logs: {path: logs.jsonl, on_malformed: dead-letter}}
            sinks: {out: {path: out}, dead: {path: '-', format: jsonl}}
            """);

    var run =
        Invocation.of(
            "run",
            "-c",
            config,
            "--sink",
            "out",
            "--dead-letter",
            "dead",
            "-Dexecution.runtime-mode=" + mode,
            "source=logs | where n > 1 " + commands);

    assertThat(run.err())
        .endsWith("Records: 5 read, 1 filtered, 2 dead, 0 tombstones, 0 expired, 2 written\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          eventstats max(n) as top | where n < top;          4 read, 1 filtered, 0 dead, 0 tombstones, 0 expired, 3 written
          appendpipe [where n > 3];                          4 read, 0 filtered, 0 dead, 0 tombstones, 0 expired, 5 written
          where n > 1 | stats count() by n | where n > 3;    4 read, 1 filtered, 0 dead, 0 tombstones, 0 expired, 1 written
          """)
  void aRecordCountsAsFilteredWhereverItIsDroppedButAGroupDoesNot(String commands, String summary)
      throws IOException {
    assertThat(run("{path: out}", "source=logs | " + commands).err())
        .endsWith("Records: " + summary + "\n");
  }

  @Test
  void aFailureThatComesBackIsPrintedAndEndsTheJob() throws IOException {
    var run =
        run(
            "{path: out, format: csv}",
            "source=logs | sort n",
            "--checkpoint-dir",
            folder.resolve("state"),
            "-Dstate.backend.rocksdb.localdir=" + folder.resolve("logs.jsonl/cannot-be-made"));

    assertThat(run.err())
        .containsOnlyOnce("warning: restart 1 of the job: ")
        .containsPattern("error: the job has failed 5 times in the same way: .*cannot-be-made");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aNoticeLooksLikeAnyOtherWarning() throws IOException {
    var run =
        run(
            "{path: out}",
            "source=logs",
            "-Dexecution.state-recovery.path=" + folder.resolve("gone"));

    assertThat(run.err()).contains("\nwarning: cannot compare " + folder.resolve("gone"));
  }

  @Test
  void jobResumesFromTheNewestCompleteCheckpointOrSavepoint() throws IOException {
    var checkpoints = new CheckpointFolder(folder.resolve("state").toString());
    assertThat(checkpoints.newest()).isEmpty();

    snapshot("savepoint-1", 1);
    snapshot("job/chk-9", 2);
    snapshot("job/chk-10", 2);
    Files.createDirectories(folder.resolve("state/job/chk-11"));
    assertThat(checkpoints.newest().orElseThrow().getName()).isEqualTo("chk-10");

    snapshot("savepoint-2", 3);
    assertThat(checkpoints.newest().orElseThrow().getName()).isEqualTo("savepoint-2");
  }

  private void snapshot(String name, int second) throws IOException {
    Path metadata =
        Files.createDirectories(folder.resolve("state").resolve(name)).resolve("_metadata");
    Files.setLastModifiedTime(
        Files.createFile(metadata), FileTime.from(Instant.ofEpochSecond(second)));
  }
}
