package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.WindowReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A window in parts outlives SIGKILL while it fills, and again when it closes. */
@Timeout(600)
class KilledWindowTest {
  private static final int ROWS = 150_000;

  @TempDir Path folder;

  /** The rows of CSV wait in state, and those of JSON Lines in hidden files. */
  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl"})
  void everyRowIsThereOnceAndNoReaderSeesAPartOfTheWindow(String format) throws Exception {
    Traffic traffic = Traffic.onNewTopic(Broker.shared(), id -> "\"user\":" + id % 101);
    traffic.configure(folder, "out: {path: out, layout: parts, format: " + format + "}");
    Path out = folder.resolve("out");

    try (var reader = new WindowReader(out)) {
      traffic.send(0, ROWS / 3);
      try (PplProcess job = run(3)) {
        job.await(
            "checkpoints hold rows",
            () -> !Folders.named(folder.resolve("state"), "chk-([4-9]|\\d\\d+)").isEmpty());
        traffic.send(ROWS / 3, ROWS * 2 / 3);
      }
      assertThat(WindowReader.all(out).values()).allMatch(List::isEmpty);

      traffic.send(ROWS * 2 / 3, ROWS);
      int windows = Folders.committed(out).size();
      try (PplProcess job = run(2)) {
        traffic.closeWindows();
        // A new folder is then that of this window's first CSV part, or of the next window's JSON
        // Lines.

        job.await("the window closes", () -> isSoon(() -> Folders.committed(out).size() > windows));
        assertThat(job.errors()).contains("Resuming from");
      }

      try (PplProcess job = run(4)) {
        job.await("the job is running", () -> job.errors().contains("is running"));
        job.await("the window is committed", () -> !reader.firstSeen().isEmpty());
        job.stop();
      }

      Map<String, List<String>> seen = reader.firstSeen();
      assertThat(seen.keySet()).containsExactly("2026-03-01T10-00-00Z_2026-03-01T11-00-00Z");
      assertThat(
              seen.values().stream()
                  .flatMap(List::stream)
                  .filter(row -> !row.equals("id"))
                  .mapToInt(row -> Integer.parseInt(row.replaceAll("\\D", "")))
                  .sorted()
                  .toArray())
          .isEqualTo(IntStream.range(0, ROWS).toArray());
      assertThat(WindowReader.all(out).entrySet().containsAll(seen.entrySet()))
          .as("the window is as it was first seen")
          .isTrue();
      assertThat(Folders.committed(out).get(0).toFile().list())
          .hasSizeGreaterThan(2)
          .allMatch(name -> name.matches("_SUCCESS|part-\\d+\\." + format));
    }
  }

  /** Looks often, since the parts are written in a fraction of a second. */
  private static boolean isSoon(BooleanSupplier condition) throws InterruptedException {
    for (int looks = 0; looks < 1000 && !condition.getAsBoolean(); looks++) {
      Thread.sleep(5);
    }
    return condition.getAsBoolean();
  }

  private PplProcess run(int tasks) throws IOException {
    return new PplProcess(
        folder,
        "-Xmx1g -XX:TieredStopAtLevel=1",
        "ppl",
        List.of(
            "run",
            "-c",
            "ppl.yaml",
            "--sink",
            "out",
            "-p",
            "" + tasks,
            "--checkpoint-dir",
            "state",
            "--checkpoint-interval",
            "500ms",
            "source=logs | window 1h | fields id"));
  }
}
