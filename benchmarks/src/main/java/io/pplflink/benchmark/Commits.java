package io.pplflink.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** When a running job made how many of its rows visible. */
final class Commits {
  private static final long POLL_MILLIS = 50;

  private final NavigableMap<Double, Long> rowsAt = new TreeMap<>();

  void add(double seconds, long rows) {
    rowsAt.merge(seconds, rows, Long::sum);
  }

  /** The second at which each file below a folder was first seen, until they are all there. */
  static Map<Path, Double> watch(Program job, Path folder, Predicate<Set<Path>> complete)
      throws IOException, InterruptedException {
    Map<Path, Double> seen = new HashMap<>();
    // The tasks of one checkpoint commit a moment apart.
    for (int pollsAfterEnd = 0; pollsAfterEnd < 10; ) {
      job.checkRunning();
      Thread.sleep(POLL_MILLIS);
      double now = job.seconds();
      visibleIn(folder).forEach(file -> seen.putIfAbsent(file, now));
      pollsAfterEnd += pollsAfterEnd > 0 || complete.test(seen.keySet()) ? 1 : 0;
    }
    return seen;
  }

  static Stream<Path> visibleIn(Path folder) {
    File[] entries = folder.toFile().listFiles(entry -> !entry.getName().startsWith("."));
    return Stream.of(entries == null ? new File[0] : entries)
        .flatMap(
            entry -> entry.isDirectory() ? visibleIn(entry.toPath()) : Stream.of(entry.toPath()));
  }

  /**
   * Rows show a checkpoint at a time. So the warm time runs from the checkpoint that passed the
   * first records, and is scaled to the records that it stands for.
   */
  Contender.Outcome outcome(Bench bench, Answer answer) {
    double end = rowsAt.lastKey();
    double warmFrom = 0;
    long before = 0;
    for (Map.Entry<Double, Long> commit : rowsAt.entrySet()) {
      if (before < bench.first || commit.getKey() - warmFrom < 3e-3 * POLL_MILLIS) {
        warmFrom = commit.getKey();
        before += commit.getValue();
      }
    }
    if (before >= bench.all) {
      throw new IllegalStateException("all rows came with one checkpoint: use more --records");
    }
    double warm = (end - warmFrom) * (bench.all - bench.first) / (bench.all - before);
    return new Contender.Outcome(end, warm, answer);
  }
}
