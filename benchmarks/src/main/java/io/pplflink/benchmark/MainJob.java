package io.pplflink.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Every record of a topic, less one field, into a folder by the minute, exactly once. */
record MainJob(Bench bench) {
  static final String QUERY = "source=logs | window %s | fields - span_id";

  Workload workload() {
    List<Contender> contenders = new ArrayList<>();
    contenders.add(new Contender("By hand: KafkaSource, Jackson tree, FileSink", this::byHand));
    for (String sink :
        List.of("file jsonl", "file csv", "parts jsonl", "parts csv", "parts parquet")) {
      String[] words = sink.split(" ", -1);
      contenders.add(
          new Contender(
              "ppl run, layout: " + words[0] + ", " + words[1], () -> ppl(words[0], words[1])));
    }
    return new Workload("The main job", contenders);
  }

  private Contender.Outcome ppl(String layout, String format) throws Exception {
    String topic = bench.topic(bench.all);
    Path run = bench.newRun();
    String sink = "{path: out, layout: %s, format: %s}".formatted(layout, format);
    long windows = Math.floorDiv(bench.all - 1, LogShape.PER_MINUTE) + 1L;
    Map<Path, Double> files;
    try (Program job =
        bench.pplRun(run, topic, "", sink, QUERY.formatted("1m"), Program.USUAL_HEAP)) {
      files =
          Commits.watch(
              job,
              run.resolve("out"),
              seen ->
                  seen.stream().filter(file -> layout.equals("file") || isMark(file)).count()
                      == windows);
    }
    files.keySet().removeIf(MainJob::isMark);
    return outcome(files, format);
  }

  private Contender.Outcome byHand() throws Exception {
    String topic = bench.topic(bench.all);
    Path run = bench.newRun();
    Path closing = run.resolve("out").resolve(HandWrittenJob.bucketOf(LogShape.CLOSING_TIME));
    Map<Path, Double> files;
    try (Program job =
        Program.peer(
            run, Peers.BY_HAND, bench.parallelism, bench.kafka().bootstrapServers(), topic)) {
      // The last records of every partition are committed with or after all the others.
      files =
          Commits.watch(
              job,
              run.resolve("out"),
              seen ->
                  Commits.visibleIn(closing).mapToLong(MainJob::lines).sum()
                      == 2 * Bench.PARTITIONS);
    }
    files.keySet().removeIf(file -> file.startsWith(closing));
    return outcome(files, "jsonl");
  }

  private Contender.Outcome outcome(Map<Path, Double> files, String format) throws SQLException {
    var commits = new Commits();
    var answer = new Answer();
    Map<Path, Digest> digests = Digest.of(files.keySet(), format);
    digests.forEach((file, digest) -> commits.add(requireNonNull(files.get(file)), digest.rows()));
    Digest whole = digests.values().stream().reduce(Digest::plus).orElseThrow();
    if (whole.rows() != bench.all) {
      throw new IllegalStateException(whole.rows() + " rows, not " + bench.all);
    }
    answer.add(List.of(whole.hash()));
    return commits.outcome(bench, answer);
  }

  static boolean isMark(Path file) {
    return file.endsWith("_SUCCESS");
  }

  private static long lines(Path file) {
    try {
      return Files.readAllLines(file).size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
