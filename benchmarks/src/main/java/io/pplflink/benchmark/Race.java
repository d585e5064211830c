package io.pplflink.benchmark;

import static java.util.stream.Collectors.joining;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;

/**
 * Times the contenders of a workload in turns. Start-up is left out by taking off the time that
 * each needs for a few records.
 */
record Race(Engines engines, LogShape shape, int records, int rounds, Pattern only) {
  static final int FEW_RECORDS = 200;

  private static final int WARM_UP_RUNS = 4;
  private static final Duration PAUSE = Duration.ofMillis(100);

  void run(Workload workload) throws Exception {
    Path few = input(workload, FEW_RECORDS);
    Path all = input(workload, records);
    workload.prepare(few);
    workload.prepare(all);
    List<Times> results =
        workload.contenders(engines).stream()
            .filter(contender -> only.matcher(contender.name()).find())
            .map(Times::new)
            .toList();
    for (Times times : results) {
      times.warmUp(few);
    }
    Answer expected = null;
    for (Times times : results) {
      Answer answer = times.take(few, all).call();
      expected = expected == null ? answer : expected;
      Optional<String> difference = answer.differenceFrom(expected);
      if (difference.isPresent()) {
        throw new IllegalStateException(
            times.contender.name() + " has another answer: " + difference.get());
      }
    }
    for (int round = 1; round < rounds; round++) {
      for (Times times : results) {
        var unused = times.take(few, all);
        engines.deleteFolders();
      }
    }
    print(workload, Files.size(all), results);
  }

  /** Workloads that wrap their records alike share a file. */
  private Path input(Workload workload, int count) throws IOException {
    String name =
        shape.label() + "-" + count + "-" + Integer.toHexString(workload.line("").hashCode());
    return engines.generate(name, count, (n, random) -> workload.line(shape.record(n, random)));
  }

  /** Lets the collector and the compiler finish, which would else take the next run's core. */
  static void settle() throws InterruptedException {
    System.gc();
    var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    long busy = Long.MAX_VALUE;
    for (int tries = 0; tries < 200 && busy > PAUSE.toNanos() / 2; tries++) {
      long before = system.getProcessCpuTime();
      Thread.sleep(PAUSE.toMillis());
      busy = system.getProcessCpuTime() - before;
    }
  }

  private void print(Workload workload, long bytes, List<Times> results) {
    System.out.printf(
        "%n%s: %,d %s records, %,d MB%n%n",
        workload.title(), records, shape.label(), bytes / 1_000_000);
    System.out.println(
        "| Contender | Seconds | Start-up left out | MB/s | Time against the first | Each round |");
    System.out.println("|---|--:|--:|--:|--:|---|");
    for (Times times : results) {
      System.out.printf(
          "| %s | %.2f | %.2f | %.0f | %.2fx | %s |%n",
          times.contender.name(),
          times.work(),
          times.startUp,
          bytes / 1e6 / times.work(),
          times.work() / results.get(0).work(),
          times.eachRound());
    }
  }

  /** The times of one contender, in seconds. */
  private static final class Times {
    final Contender contender;
    final List<Double> wholeRuns = new ArrayList<>();
    double startUp = Double.MAX_VALUE;

    Times(Contender contender) {
      this.contender = contender;
    }

    /** Flink's own start-up is compiled over its first jobs, on the core that is being timed. */
    void warmUp(Path few) throws Exception {
      for (int run = 0; run < WARM_UP_RUNS; run++) {
        contender.work().run(few).call();
      }
    }

    Callable<Answer> take(Path few, Path all) throws Exception {
      settle();
      long start = System.nanoTime();
      Callable<Answer> answer = contender.work().run(all);
      wholeRuns.add((System.nanoTime() - start) / 1e9);
      settle();
      start = System.nanoTime();
      Callable<Answer> ofFew = contender.work().run(few);
      startUp = Math.min(startUp, (System.nanoTime() - start) / 1e9);
      ofFew.call();
      return answer;
    }

    double work() {
      return Collections.min(wholeRuns) - startUp;
    }

    String eachRound() {
      return wholeRuns.stream()
          .map(whole -> "%.2f".formatted(whole - startUp))
          .collect(joining(" "));
    }
  }
}
