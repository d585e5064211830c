package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What waits in state is in RocksDB, and need not fit the heap. */
@Timeout(900)
class SmallHeapTest {
  @TempDir Path folder;

  @Test
  void oneWindowOfFiveMillionRowsIsSortedAndWritten() throws Exception {
    int rows = 5_000_000;
    Traffic traffic = Traffic.onNewTopic(Broker.shared(), id -> "\"path\":\"/orders/" + id + "\"");

    Path window =
        onlyWindow(traffic, rows, "source=logs | window 1d | sort - id | fields id, path");

    try (BufferedReader lines = Files.newBufferedReader(window)) {
      for (int id = rows - 1; id >= 0; id--) {
        Assertions.assertEquals(
            "{\"id\":" + id + ",\"path\":\"/orders/" + id + "\"}", lines.readLine());
      }
      assertThat(lines.readLine()).isNull();
    }
  }

  @Test
  void everyRecordMayHaveANewGroupKeyAndANewFieldName() throws Exception {
    int rows = 600_000;
    // Together the names alone are more than the heap.
    String padding = "k".repeat(900);
    Traffic traffic = Traffic.onNewTopic(Broker.shared(), id -> "\"" + id + padding + "\":1");

    Path window = onlyWindow(traffic, rows, "source=logs | window 1d | dedup id");

    try (Stream<String> lines = Files.lines(window)) {
      assertThat(lines.filter(line -> line.contains(padding)).count()).isEqualTo(rows);
    }
  }

  private Path onlyWindow(Traffic traffic, int rows, String query) throws Exception {
    traffic.configure(folder, "out: {path: out}");
    List<String> arguments =
        List.of(
            "run",
            "-c",
            "ppl.yaml",
            "--sink",
            "out",
            "-p",
            "1",
            "--checkpoint-dir",
            "state",
            "--checkpoint-interval",
            "5s",
            query);
    try (var job =
        new PplProcess(folder, "-Xmx512m -XX:+ExitOnOutOfMemoryError", "ppl", arguments)) {
      traffic.send(0, rows);
      traffic.closeWindows();
      job.await("the window is written", () -> !Folders.committed(folder.resolve("out")).isEmpty());
    }
    assertThat(Folders.committed(folder.resolve("out"))).hasSize(1);
    return Folders.committed(folder.resolve("out")).get(0);
  }
}
