package io.pplflink.it.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.recovery.PplProcess;
import io.pplflink.it.recovery.Traffic;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@OnRealServices
@Timeout(400)
class ObjectStoreTest {
  private static final String JAVA_OPTIONS =
      "-Xmx1g -XX:TieredStopAtLevel=1 -Daws.disableEc2Metadata=true";
  private static final String FIRST_WINDOW = "out/2026-03-01T10-00-00Z_2026-03-01T10-00-20Z/";
  private static final String SECOND_WINDOW = "out/2026-03-01T10-00-20Z_2026-03-01T10-00-40Z/";
  private static final String LAST_WINDOW = "out/2026-03-01T10-01-00Z_2026-03-01T10-01-20Z/";
  private static final int ROWS = 70_000;

  @TempDir static Path shared;
  private static SeaweedFs store;

  @TempDir Path folder;

  @BeforeAll
  static void startStore() throws Exception {
    store = new SeaweedFs(shared);
  }

  @AfterAll
  static void stopStore() {
    store.close();
  }

  @Test
  void parquetPartsAndCheckpointsSurviveAKillAndARestartOfTheStore() throws Exception {
    Traffic traffic = Traffic.onNewTopic(Broker.shared(), id -> "\"k" + id % 3 + "\":" + id);
    traffic.configure(folder, "lake: {path: 's3://logs/out', format: parquet, layout: parts}");
    traffic.send(0, ROWS / 2);
    try (PplProcess killed = run(2)) {
      killed.await("the first window is committed", () -> store.has(FIRST_WINDOW + "_SUCCESS"));
    }
    try (PplProcess resumed = run(3)) {
      traffic.send(ROWS / 2, ROWS - 15_000);
      resumed.await("the second window is committed", () -> store.has(SECOND_WINDOW + "_SUCCESS"));
      assertThat(resumed.errors()).contains("Resuming from s3://logs/state/");
      traffic.send(ROWS - 15_000, ROWS);
      store.restart();
      traffic.closeWindows();
      resumed.await("the last window is committed", () -> store.has(LAST_WINDOW + "_SUCCESS"));
      resumed.stop();
    }

    assertThat(
            query(
                "s3://logs/out/*/part-*",
                "stats count() as n, dc(id) as ids, max(id) as last, count(k1) as k1"))
        .containsExactly(
            "{\"n\":%d,\"ids\":%d,\"last\":%d,\"k1\":%d}"
                .formatted(ROWS, ROWS, ROWS - 1, ROWS / 3));
  }

  @Test
  void aGlobReadsCompressedFilesAndSplitsLargeOnes() throws Exception {
    int lines = 400_000;
    store.put(
        "buckets/logs/in/a%20b/large.log",
        IntStream.range(0, lines)
            .mapToObj(n -> "{\"n\":%d,\"pad\":\"%s\"}\n".formatted(n, "x".repeat(80)))
            .collect(Collectors.joining())
            .getBytes(UTF_8));
    var packed = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(packed)) {
      gzip.write("{\"n\":-1}\n".getBytes(UTF_8));
    }
    store.put("buckets/logs/in/c/small.log.gz", packed.toByteArray());
    store.put("buckets/logs/in/c/other.txt", "{\"n\":-2}".getBytes(UTF_8));

    assertThat(query("s3://logs/in/*/*.log*", "stats count() as rows, sum(n) as total"))
        .containsExactly(
            "{\"rows\":%d,\"total\":%d}".formatted(lines + 1, (long) lines * (lines - 1) / 2 - 1));
  }

  @Test
  void wrongCredentialsAreNotTakenForAMissingFile() throws Exception {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "query",
                "-s",
                "t=s3://logs/in",
                store.options().get(0),
                "-Ds3.access-key=key",
                "-Ds3.secret-key=wrong-secret",
                "source=t"));
    try (var refused = new PplProcess(folder, JAVA_OPTIONS, "ppl", arguments)) {
      assertThat(refused.status()).isNotZero();
      assertThat(refused.errors())
          .contains("cannot read 's3://logs/in'", "403")
          .doesNotContain("wrong-secret");
    }
  }

  private PplProcess run(int parallelism) throws IOException {
    return ppl(
        "run",
        "-c",
        "ppl.yaml",
        "--sink",
        "lake",
        "-p",
        "" + parallelism,
        "--checkpoint-dir",
        "s3://logs/state",
        "--checkpoint-interval",
        "1s",
        "source=logs | window 20s");
  }

  private List<String> query(String path, String commands) throws Exception {
    try (PplProcess query =
        ppl("query", "-o", "jsonl", "-s", "t=" + path, "source=t | " + commands)) {
      return query.finish();
    }
  }

  private PplProcess ppl(String... arguments) throws IOException {
    return new PplProcess(
        folder,
        JAVA_OPTIONS,
        "ppl",
        Stream.concat(Stream.of(arguments), store.options().stream()).toList());
  }
}
