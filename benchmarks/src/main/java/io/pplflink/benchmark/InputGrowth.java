package io.pplflink.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Time and heap on an input and on one that is ten times as long. */
record InputGrowth(Engines engines, LogShape shape) {
  private static final int FACTOR = 10;

  void run(int records, int rounds) throws Exception {
    Path few = engines.generate("few", Race.FEW_RECORDS, shape::record);
    Path small = engines.generate("small", records / 2, shape::record);
    Path large = engines.generate("large", records / 2 * FACTOR, shape::record);
    System.out.printf(
        "%nTen times the input: %,d and %,d %s records%n%n",
        records / 2, records / 2 * FACTOR, shape.label());
    System.out.println("| Work | Seconds | At ten times | Peak heap, MiB | At ten times |");
    System.out.println("|---|--:|--:|--:|--:|");
    for (Map.Entry<String, Work> work : works().entrySet()) {
      // The first run warms the compiler.
      measure(work.getValue(), small, 1);
      double startUp = measure(work.getValue(), few, rounds).seconds;
      Cost first = measure(work.getValue(), small, rounds);
      Cost second = measure(work.getValue(), large, rounds);
      System.out.printf(
          "| %s | %.2f | %.2f | %d | %d |%n",
          work.getKey(),
          first.seconds - startUp,
          second.seconds - startUp,
          first.heap >> 20,
          second.heap >> 20);
    }
    engines.deleteInputs();
  }

  private Map<String, Work> works() {
    var works = new LinkedHashMap<String, Work>();
    for (Workload workload :
        List.of(new FilterAndAggregate(), new ManyGroups(), new KeepEveryField())) {
      works.put(workload.title(), workload.contenders(engines).get(0).work()::run);
    }
    // The system takes more time for each byte of a large file. These two show its share.
    works.put(
        "The same, with the JSON thrown away",
        input -> engines.ppl.writeJsonInJob(KeepEveryField.PPL, input, BufferedFiles::nowhere));
    works.put("A plain copy of the file, with no query", this::copy);
    return works;
  }

  private void copy(Path input) throws IOException {
    Path copy = engines.newFolder().resolve("copy");
    try (InputStream in = Files.newInputStream(input);
        var out =
            new BufferedOutputStream(Files.newOutputStream(copy), BufferedFiles.BUFFER_BYTES)) {
      in.transferTo(out);
    }
  }

  /** The best time and the largest heap. */
  private Cost measure(Work work, Path input, int rounds) throws Exception {
    double seconds = Double.MAX_VALUE;
    long bytes = 0;
    for (int round = 0; round < rounds; round++) {
      Race.settle();
      try (var heap = new PeakHeap()) {
        long start = System.nanoTime();
        work.run(input);
        seconds = Math.min(seconds, (System.nanoTime() - start) / 1e9);
        bytes = Math.max(bytes, heap.bytes());
      } finally {
        engines.deleteFolders();
      }
    }
    return new Cost(seconds, bytes);
  }

  private interface Work {
    void run(Path input) throws Exception;
  }

  private record Cost(double seconds, long heap) {}
}
