package io.pplflink.benchmark;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The main job with all records in one window, in a small heap, at one size and at ten times. */
record LargeWindow(Bench bench, Pattern only) {
  private static final String HEAP = "512m";

  private record Cost(double seconds, int checkpoints, double longestGap) {}

  void run() throws Exception {
    int few = bench.first;
    System.out.printf("%nOne window in a heap of %s: %,d and %,d rows%n%n", HEAP, few, 10 * few);
    System.out.println("| Sink | Seconds | At ten times | Checkpoints | Longest gap, s |");
    System.out.println("|---|--:|--:|--:|--:|");
    for (String layout : List.of("file", "parts")) {
      for (String format : List.of("jsonl", "csv", "parquet", "json", "jdbc", "table")) {
        String name = layout + ", " + format;
        if (only.matcher(name).find()) {
          Cost small = measure(few, layout, format);
          Cost large = measure(10 * few, layout, format);
          System.out.printf(
              "| %s | %.1f | %.1f | %d | %.1f |%n",
              name, small.seconds, large.seconds, large.checkpoints, large.longestGap);
        }
      }
    }
  }

  private Cost measure(int rows, String layout, String format) throws Exception {
    String topic = bench.topic(rows);
    Path run = bench.newRun();
    String sink = "{path: out, layout: %s, format: %s}".formatted(layout, format);
    Map<Path, Double> checkpoints = new HashMap<>();
    Map<Path, Double> files;
    try (Program job = bench.pplRun(run, topic, "", sink, MainJob.QUERY.formatted("1d"), HEAP)) {
      files =
          Commits.watch(
              job,
              run.resolve("out"),
              seen -> {
                Commits.visibleIn(run.resolve("state"))
                    .filter(file -> file.endsWith("_metadata"))
                    .forEach(file -> checkpoints.putIfAbsent(file, job.seconds()));
                return seen.stream()
                    .anyMatch(file -> layout.equals("file") || MainJob.isMark(file));
              });
    }
    double seconds = Collections.max(files.values());
    files.keySet().removeIf(MainJob::isMark);
    if (List.of("jsonl", "csv", "parquet").contains(format)
        && Digest.of(files.keySet(), format).values().stream().mapToLong(Digest::rows).sum()
            != rows) {
      throw new IllegalStateException("the window does not have " + rows + " rows");
    }
    double[] times = checkpoints.values().stream().mapToDouble(time -> time).sorted().toArray();
    return new Cost(
        seconds,
        times.length,
        IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).max().orElse(0));
  }
}
