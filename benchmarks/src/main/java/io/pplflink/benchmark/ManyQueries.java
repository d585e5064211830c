package io.pplflink.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Selective queries on one file into one folder, in sets of several sizes. Times are cold. */
record ManyQueries(Bench bench, int rounds, Pattern only) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int IN_SQL = 100;

  /** The condition of a query, which a few records in a million pass. */
  private static String condition(int number) {
    long spread = number * 7919L;
    return switch (number % 3) {
      case 0 -> "user_id = 'user-%d'".formatted(spread % LogShape.USERS);
      case 1 ->
          "host = 'node-%d' and k8s.pod = 'pod-%d'".formatted(spread % 200, spread / 200 % 900);
      default -> "http.path like '%%/%d'".formatted(spread % 100_000);
    };
  }

  private static boolean counts(int number) {
    return number % 10 == 9;
  }

  private static String ppl(int number) {
    return "source=logs | where "
        + condition(number)
        + (counts(number) ? " | window 1m | stats count() as n" : " | fields trace_id");
  }

  private interface Start {
    Program on(Path run, Path input) throws IOException;
  }

  private record Entry(String name, int queries, Start start, List<Double> seconds) {
    Entry(String name, int queries, Start start) {
      this(name, queries, start, new ArrayList<>());
    }
  }

  void run() throws Exception {
    int records = (bench.all - bench.first) * 3 / 2;
    Path input = bench.file("logs", records, LogShape.SERVICE::record);
    List<Entry> entries = new ArrayList<>(List.of(new Entry("1 query by itself", 1, this::alone)));
    for (int size : List.of(1, IN_SQL, 1000, 10_000)) {
      entries.add(
          new Entry("A set of %,d".formatted(size), size, (run, file) -> set(run, file, size)));
    }
    entries.add(new Entry("Flink SQL, a statement set of " + IN_SQL, IN_SQL, this::statementSet));
    entries.removeIf(entry -> !only.matcher(entry.name()).find());
    Map<Integer, List<String>> answers = new HashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (Entry entry : entries) {
        Path run = bench.newRun();
        try (Program program = entry.start().on(run, input)) {
          entry.seconds().add(program.finish());
        }
        compare(entry, run.resolve("out"), answers);
      }
    }
    System.out.printf("%nMany queries on %,d records, cold%n%n", records);
    System.out.println("| Contender | Seconds | Times as long as the first | Each round |");
    System.out.println("|---|--:|--:|---|");
    for (Entry entry : entries) {
      List<Double> first = entries.get(0).seconds();
      System.out.printf(
          "| %s | %.1f | %.2f | %s |%n",
          entry.name(),
          Race.median(entry.seconds().stream().mapToDouble(time -> time)),
          Race.median(
              IntStream.range(0, rounds).mapToDouble(i -> entry.seconds().get(i) / first.get(i))),
          entry.seconds().stream().map("%.1f"::formatted).collect(Collectors.joining(" ")));
    }
  }

  /** A query must give the same rows whoever runs it. */
  private static void compare(Entry entry, Path out, Map<Integer, List<String>> answers)
      throws IOException {
    int total = 0;
    for (int number = 0; number < entry.queries(); number++) {
      List<String> rows = new ArrayList<>();
      for (Path file : Commits.visibleIn(out.resolve("q" + number)).toList()) {
        for (String line : Files.readAllLines(file)) {
          rows.add(JSON.readTree(line).path(counts(number) ? "n" : "trace_id").asText());
        }
      }
      Collections.sort(rows);
      total += rows.size();
      if (!answers.computeIfAbsent(number, unused -> rows).equals(rows)) {
        throw new IllegalStateException(entry.name() + " has another answer to " + ppl(number));
      }
    }
    if (total == 0) {
      throw new IllegalStateException(entry.name() + " gave no rows: use more --records");
    }
  }

  private Program alone(Path run, Path input) throws IOException {
    configure(run, input, "out/q0", "");
    return Program.ppl(
        run, Program.USUAL_HEAP, "run -c ppl.yaml --sink o -p " + bench.parallelism, ppl(0));
  }

  private Program set(Path run, Path input, int size) throws IOException {
    configure(
        run,
        input,
        "out",
        IntStream.range(0, size)
            .mapToObj(number -> "  q%d: {query: \"%s\", sink: o}\n".formatted(number, ppl(number)))
            .collect(Collectors.joining("", "queries:\n", "")));
    return Program.ppl(
        run, Program.USUAL_HEAP, "run -c ppl.yaml -p", Integer.toString(bench.parallelism));
  }

  private static void configure(Path run, Path input, String folder, String queries)
      throws IOException {
    Files.writeString(
        run.resolve("ppl.yaml"),
        "sources: {logs: {path: '%s'}}\nsinks: {o: {path: %s}}\n%s"
            .formatted(input, folder, queries));
  }

  private Program statementSet(Path run, Path input) throws IOException {
    String table =
        "CREATE TABLE %s WITH ('connector' = 'filesystem', 'path' = '%s', 'format' = 'json')";
    List<Object> arguments = new ArrayList<>(List.of(Peers.BATCH_SQL, bench.parallelism));
    arguments.add(
        table.formatted(
            "records (`timestamp` STRING, user_id STRING, host STRING, trace_id STRING, k8s ROW<pod STRING>, http ROW<path STRING>)",
            input.toUri()));
    // Flink shares a view that has a filter, and so reads the file once.
    arguments.add("CREATE VIEW logs AS SELECT * FROM records WHERE `timestamp` IS NOT NULL");
    var inserts = new StringBuilder("EXECUTE STATEMENT SET BEGIN\n");
    for (int number = 0; number < IN_SQL; number++) {
      String name = "q" + number;
      arguments.add(
          table.formatted(
              name + (counts(number) ? " (n BIGINT)" : " (trace_id STRING)"),
              run.resolve("out/" + name).toUri()));
      inserts.append(
          (counts(number)
                  ? "INSERT INTO %s SELECT COUNT(*) FROM logs WHERE %s GROUP BY LEFT(`timestamp`, 16);\n"
                  : "INSERT INTO %s SELECT trace_id FROM logs WHERE %s;\n")
              .formatted(name, condition(number)));
    }
    arguments.add(inserts.append("END").toString());
    return Program.peer(run, arguments.toArray());
  }
}
