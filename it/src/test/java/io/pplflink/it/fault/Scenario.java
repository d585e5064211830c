package io.pplflink.it.fault;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** What a seed stands for: a job, and the faults that it meets in turn. */
record Scenario(
    long seed,
    Sink sink,
    Query query,
    int partitions,
    boolean rocksDb,
    boolean unaligned,
    List<Fault> faults) {
  static final long WINDOW_MILLIS = 10_000;
  private static final int FAULTS = 3;

  enum Sink {
    FOLDER("jsonl", "file"),
    /** In a plain local folder, where rows are appended to their parts as they come. */
    APPENDED_PARTS("jsonl", "parts"),
    JSON("json", "file"),
    FOLDER_PARTS("jsonl", "parts"),
    JDBC_PARTS("jdbc", "parts"),
    JSON_PARTS("json", "parts"),
    JDBC("jdbc", "file");

    final String format;
    final String layout;

    Sink(String format, String layout) {
      this.format = format;
      this.layout = layout;
    }

    boolean isFolder() {
      return format.equals("jsonl");
    }
  }

  /**
   * Each gives a row for each record that it keeps, whose {@code n} is 1 unless state is doubled.
   */
  enum Query {
    ROWS("eval n = 1"),
    AGGREGATES("stats count() as n by id"),
    WAITING_ROWS("eventstats count() as n by id");

    private final String command;

    Query(String command) {
      this.command = command;
    }

    String text() {
      return "source=logs | where isnull(noise) | window 10s | " + command;
    }
  }

  enum Fault {
    /** The job moves to a process of its own, which gets SIGKILL. */
    KILL,
    /** The job ends with no savepoint, and starts again from its newest checkpoint. */
    CANCEL,
    /** A write or a commit throws, and Flink restarts the job. */
    SINK_FAILURE,
    BROKER_RESTART,
    /** The job stops with a savepoint, and resumes at another parallelism. */
    RESCALE,
    /** Many windows of records pile up while the job is away. */
    BACKLOG,
    /** A partition gets nothing until windows have closed without it. */
    SILENT_PARTITION,
    NEW_PARTITION,
    SLOW_SINK
  }

  /**
   * Any seven seeds in a row have every sink. Seeds 1 to 3 have every fault, and so on by threes.
   */
  static Scenario of(long seed) {
    List<Fault> deck = new ArrayList<>(List.of(Fault.values()));
    int hands = deck.size() / FAULTS;
    Collections.shuffle(
        deck, new Random(new SplittableRandom(Math.floorDiv(seed - 1, hands)).nextLong()));
    int first = Math.floorMod(seed - 1, hands) * FAULTS;
    var random = new SplittableRandom(seed);
    return new Scenario(
        seed,
        Sink.values()[Math.floorMod(seed - 1, Sink.values().length)],
        Query.values()[random.nextInt(Query.values().length)],
        random.nextInt(2, 6),
        random.nextInt(3) > 0,
        random.nextInt(4) == 0,
        List.copyOf(deck.subList(first, first + FAULTS)));
  }

  String topic(String role) {
    return "seed" + seed + "-" + role;
  }
}
