package io.pplflink.it.recovery;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The command on a file that grows. */
@Timeout(180)
class FollowTest {
  @TempDir Path folder;

  @Test
  void rowsComeAsTheFileGrowsWithNoCluster() throws Exception {
    write("app.log", 1, 2);
    try (var query =
        PplProcess.ppl(
            folder,
            "query",
            "--verbose",
            "--follow",
            "-s",
            "logs=app.log",
            "-o",
            "csv",
            "source=logs | where ts > 1 | fields ts")) {
      query.await("the first rows come", () -> query.output().size() == 2);
      Files.move(folder.resolve("app.log"), folder.resolve("app.log.1"));
      write("app.log", 3);
      query.await("the new file is read", () -> query.output().size() == 3);
      assertThat(query.output()).containsExactly("ts", "2", "3");
      assertThat(query.errors()).doesNotContain("MiniCluster");
    }
  }

  @Test
  void whatNeedsTheEndIsRefusedWithTheWindowThatWouldFixIt() throws Exception {
    write("app.log", 1);
    try (var query =
        PplProcess.ppl(
            folder, "query", "--follow", "-s", "logs=app.log", "source=logs | sort ts")) {
      assertThat(query.status()).isEqualTo(2);
      assertThat(query.errors()).contains("the followed file 'app.log' has none", "window 1m");
    }
  }

  @Test
  void jobGivesEachWindowOnceThroughAKillAndARotation() throws Exception {
    Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        sources: {logs: {path: app.log, follow: true, lateness: 0s}}
        sinks: {out: {path: out}, rejected: {path: rejected}}
        """);
    String[] run = {
      "run",
      "-c",
      "ppl.yaml",
      "--sink",
      "out",
      "--dead-letter",
      "rejected",
      "-p",
      "2",
      "--checkpoint-dir",
      "state",
      "--checkpoint-interval",
      "500ms",
      "source=logs | where ts != 125 | window 1m | stats sum(ts) as sum | fields sum"
    };
    write("app.log", 1, 2, 61, 62);
    try (var job = PplProcess.ppl(folder, run)) {
      job.await("the first window closes", () -> written("out").size() == 1);
    }
    write("app.log", 3, 63);
    Files.move(folder.resolve("app.log"), folder.resolve("app.log.1"));
    // The record that closes the second window is one that the query drops.
    write("app.log", 64, 125);
    try (var job = PplProcess.ppl(folder, run)) {
      job.await("the second window closes", () -> written("out").size() >= 2);
      job.stop();
    }
    assertThat(written("out")).containsExactlyInAnyOrder("{\"sum\":3}", "{\"sum\":250}");
    assertThat(written("rejected"))
        .singleElement()
        .asString()
        .contains("\"late\"", "app.log.1", "\\\"ts\\\":3");
  }

  @Test
  void windowsOfAGlobWaitForItsSlowestFile() throws Exception {
    Files.writeString(
        folder.resolve("ppl.yaml"),
        "sources: {logs: {path: '*.log', follow: true, lateness: 0s, idle: 0s}}");
    write("fast.log", 1, 61, 121);
    write("slow.log", 2);
    try (var query =
        PplProcess.ppl(
            folder,
            "query",
            "-c",
            "ppl.yaml",
            "-o",
            "jsonl",
            "source=logs | window 1m | stats sum(ts) as sum | fields sum")) {
      write("slow.log", 3, 62);
      query.await("the first window closes", () -> query.output().size() == 1);
      Files.move(folder.resolve("slow.log"), folder.resolve("slow.log.1"));
      write("slow.log", 63, 122);
      query.await("the second window closes", () -> query.output().size() == 2);

      assertThat(query.output()).containsExactly("{\"sum\":6}", "{\"sum\":186}");
    }
  }

  private List<String> written(String sink) throws IOException {
    return Folders.lines(folder.resolve(sink));
  }

  private void write(String name, int... seconds) throws IOException {
    Files.write(
        folder.resolve(name),
        IntStream.of(seconds).mapToObj("{\"ts\":%d}"::formatted).toList(),
        CREATE,
        APPEND);
  }
}
