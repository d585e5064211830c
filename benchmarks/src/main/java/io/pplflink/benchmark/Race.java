package io.pplflink.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Runs the contenders of a workload in turns, and compares each round's times and answers. */
record Race(Bench bench, int rounds, Pattern only) {
  void run(Workload workload) throws Exception {
    List<Contender> contenders =
        workload.contenders().stream().filter(one -> only.matcher(one.name()).find()).toList();
    List<List<Contender.Outcome>> results = new ArrayList<>();
    contenders.forEach(unused -> results.add(new ArrayList<>()));
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < contenders.size(); i++) {
        Contender.Outcome outcome = contenders.get(i).work().run();
        results.get(i).add(outcome);
        Optional<String> difference =
            outcome.answer().differenceFrom(results.get(0).get(0).answer());
        if (difference.isPresent()) {
          throw new IllegalStateException(
              contenders.get(i).name() + " has another answer: " + difference.get());
        }
      }
    }
    System.out.printf(
        "%n%s: cold %,d records, warm the last %,d%n%n",
        workload.title(), bench.all, bench.all - bench.first);
    System.out.println("| Contender | Warm, s | Speed | Cold, s | Speed | Each warm round |");
    System.out.println("|---|--:|--:|--:|--:|---|");
    for (int i = 0; i < contenders.size(); i++) {
      List<Contender.Outcome> own = results.get(i);
      System.out.printf(
          "| %s | %s | %s | %s |%n",
          contenders.get(i).name(),
          figures(own, results.get(0), Contender.Outcome::warm),
          figures(own, results.get(0), Contender.Outcome::cold),
          own.stream().map(one -> "%.1f".formatted(one.warm())).collect(Collectors.joining(" ")));
    }
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** The median time, and the median of each round's speed beside the first contender. */
  private String figures(
      List<Contender.Outcome> own,
      List<Contender.Outcome> peer,
      ToDoubleFunction<Contender.Outcome> time) {
    return "%.1f | %.2f"
        .formatted(
            median(own.stream().mapToDouble(time)),
            median(
                IntStream.range(0, rounds)
                    .mapToDouble(
                        i -> time.applyAsDouble(peer.get(i)) / time.applyAsDouble(own.get(i)))));
  }
}
