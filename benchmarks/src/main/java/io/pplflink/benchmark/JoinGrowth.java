package io.pplflink.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Joins two files of equal length on a dynamic key, with every field kept, at three sizes. */
record JoinGrowth(Bench bench) {
  void run() throws IOException, InterruptedException {
    System.out.printf("%nJoin on a dynamic key, every field kept, cold%n%n");
    System.out.println("| Records in each file | Seconds |");
    System.out.println("|--:|--:|");
    for (int size : List.of(bench.first, 2 * bench.first, 4 * bench.first)) {
      System.out.printf("| %,d | %.1f |%n", size, time(size));
    }
  }

  private double time(int size) throws IOException, InterruptedException {
    Path logs = bench.file("asked", size, (n, random) -> record(n, "asked", random));
    Path answers =
        bench.file("answered", size, (n, random) -> record(size - 1 - n, "answered", random));
    Path run = bench.newRun();
    double seconds;
    try (Program query =
        Program.ppl(
            run,
            Program.USUAL_HEAP,
            "query -o jsonl -p %d -s logs=../%s -s answers=../%s"
                .formatted(bench.parallelism, logs.getFileName(), answers.getFileName()),
            "source=logs | join type=inner id answers | fields asked, answered, *")) {
      seconds = query.finish();
    }
    try (BufferedReader rows = Files.newBufferedReader(run.resolve("stdout"))) {
      for (int id = 0; id < size; id++) {
        String row = rows.readLine();
        if (row == null || !row.startsWith("{\"asked\":" + id + ",\"answered\":" + id + ",")) {
          throw new IllegalStateException("row " + id + " is " + row);
        }
      }
    }
    return seconds;
  }

  private String record(int id, String ownField, Random random) {
    return "{\"id\":\"request-%d\",\"%s\":%d,".formatted(id, ownField, id)
        + bench.shape.record(id, random).substring(1);
  }
}
