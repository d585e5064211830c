package io.pplflink.it.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pplflink.examples.LocalKafka;
import io.pplflink.it.Broker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/**
 * The inputs and outputs of the job of a {@link StateKind}. Its records span 200 s, so that halfway
 * one window has closed and one is open.
 *
 * @param name starts the names of its topics, which a savepoint holds
 */
record FixtureJob(StateKind kind, String name, Broker broker, Path folder) {
  /** What no result may depend on: a day's TTL would expire a fixture, and silence is not data. */
  static final Map<String, String> SETTINGS =
      Map.of("ppl.state.ttl", "36500d", "ppl.event-time.max-wait", "0s");

  private static final long START = Instant.parse("2026-03-01T10:00:00Z").toEpochMilli();
  private static final int SPAN_MILLIS = 200_000;
  private static final int PARTITIONS = 2;
  private static final int USERS = 17;
  // A followed file is known by its first KiB.
  private static final int RECORDS_THAT_NAME_A_FILE = 20;

  void createTopics() {
    if (kind != StateKind.FOLLOWED) {
      LocalKafka.createTopic(broker.servers(), topic("logs"), PARTITIONS);
    }
    if (kind == StateKind.LOOKUP) {
      LocalKafka.createTopic(broker.servers(), topic("owners"), 1);
    }
    if (!kind.output.isFolder()) {
      LocalKafka.createTopic(broker.servers(), topic("out"), PARTITIONS);
      LocalKafka.createTopic(broker.servers(), topic("batch"), PARTITIONS);
    }
  }

  String topic(String role) {
    return name + "-" + role;
  }

  /** The configuration of the job on endless inputs, whose sink is {@code out}. */
  Path streamConfig() throws IOException {
    return Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        sources:
          logs: {kafka: {bootstrap_servers: '%1$s', topic: %2$s}, idle: 0s}
          owners: {kafka: {bootstrap_servers: '%1$s', topic: %3$s, compacted: true}}
          teams: {path: teams.jsonl}
          app: {path: app.log, follow: true}
        sinks: {out: %4$s, dead: {path: dead}}
        """
            .formatted(broker.servers(), topic("logs"), topic("owners"), sink("out")));
  }

  /** The configuration of the same job on files of all its input, whose sink is {@code batch}. */
  Path batchConfig() throws IOException {
    // A file's rows are in the order of its lines, and a topic's in that of their times.
    Files.write(
        folder.resolve("all-logs.jsonl"),
        lines(0, kind.records(), this::record).stream().sorted().toList());
    Files.write(folder.resolve("all-teams.jsonl"), table("team"));
    Files.write(folder.resolve("all-owners.jsonl"), table("owner"));
    return Files.writeString(
        folder.resolve("batch.yaml"),
        """
        sources:
          logs: {path: all-logs.jsonl}
          app: {path: all-logs.jsonl}
          teams: {path: all-teams.jsonl}
          owners: {path: all-owners.jsonl}
        sinks: {batch: %s}
        """
            .formatted(sink("batch")));
  }

  void sendFirstHalf() throws IOException {
    sendTables(table("team"), table("owner"));
    send(lines(0, kind.records() / 2, this::record));
  }

  /**
   * Fills the offsets of the first half with other records, so that what a job knows of the true
   * ones is from its savepoint.
   */
  void sendDecoys() throws IOException {
    sendTables(table("maet"), table("renwo"));
    send(
        lines(
            0,
            kind.records() / 2,
            id -> id < RECORDS_THAT_NAME_A_FILE ? record(id) : record(id).replace("user", "resu")));
  }

  /** Ends with records that close every window but their own. */
  void sendSecondHalf() throws IOException {
    send(lines(kind.records() / 2, kind.records(), this::record));
    String later = "{\"ts\":" + (START + Duration.ofDays(2).toMillis()) + ",\"id\":-1}";
    send(lines(0, 2 * PARTITIONS, id -> later));
  }

  /** What a sink has committed: the lines of each file, or the messages of each window or key. */
  Map<String, List<String>> result(String sink) throws IOException {
    Map<String, List<String>> parts = new TreeMap<>();
    if (kind.output.isFolder()) {
      for (Path file : Folders.committed(folder.resolve(sink))) {
        if (!kind.isInParts()) {
          parts.put(file.getFileName().toString(), Files.readAllLines(file));
        } else if (Files.exists(file.resolve("_SUCCESS"))) {
          parts.put(file.getFileName().toString(), linesOfParts(file));
        }
      }
      return parts;
    }
    Map<String, String> latest = new TreeMap<>();
    for (ConsumerRecord<String, String> message : broker.committed(topic(sink))) {
      Header window = message.headers().lastHeader("window_start");
      if (kind.output == StateKind.Output.UPSERTS && message.key() != null) {
        latest.compute(message.key(), (key, before) -> message.value());
      } else {
        parts
            .computeIfAbsent(
                window == null ? "" : new String(window.value(), UTF_8), key -> new ArrayList<>())
            .add(message.value());
      }
    }
    if (!latest.isEmpty()) {
      parts.put("", new ArrayList<>(latest.values()));
    }
    // Rows of no window have no order.
    parts.computeIfPresent("", (none, rows) -> rows.stream().sorted().toList());
    return parts;
  }

  /**
   * What does not depend on how a window is split: its rows, its header, its count and its columns.
   */
  private List<String> linesOfParts(Path window) throws IOException {
    int headerLines = kind.output == StateKind.Output.CSV ? 1 : 0;
    Set<String> headers = new HashSet<>();
    List<String> lines = new ArrayList<>();
    ObjectNode success =
        (ObjectNode) new ObjectMapper().readTree(window.resolve("_SUCCESS").toFile());
    for (String name : success.remove("parts").findValuesAsText("name")) {
      List<String> part = Files.readAllLines(window.resolve(name));
      headers.addAll(part.subList(0, headerLines));
      lines.addAll(part.subList(headerLines, part.size()));
    }
    lines.addAll(headers);
    lines.add(success.toString());
    return lines.stream().sorted().toList();
  }

  private String sink(String sink) {
    String place =
        kind.output.isFolder()
            ? "path: " + sink
            : "kafka: {bootstrap_servers: '%s', topic: %s}"
                .formatted(broker.servers(), topic(sink));
    return "{%s, format: %s%s}"
        .formatted(place, kind.output.format(), kind.isInParts() ? ", layout: parts" : "");
  }

  private void send(List<String> records) throws IOException {
    if (kind == StateKind.FOLLOWED) {
      Files.write(folder.resolve("app.log"), records, CREATE, APPEND);
    } else {
      broker.send(
          IntStream.range(0, records.size())
              .mapToObj(
                  i -> new ProducerRecord<>(topic("logs"), i % PARTITIONS, null, records.get(i))));
    }
  }

  private void sendTables(List<String> teams, List<String> owners) throws IOException {
    if (kind == StateKind.LOOKUP) {
      Files.write(folder.resolve("teams.jsonl"), teams);
      broker.send(
          IntStream.range(0, owners.size())
              .mapToObj(
                  user -> new ProducerRecord<>(topic("owners"), "user-" + user, owners.get(user))));
    }
  }

  private static List<String> table(String field) {
    return lines(
        0,
        USERS - 2,
        user -> "{\"user\":%d,\"%s\":\"%s\"}".formatted(user, field, user % field.length()));
  }

  /** Out of order within the lateness. Some fields come only in one half, or only now and then. */
  private String record(int id) {
    long time = START + (long) id * SPAN_MILLIS / kind.records() + id * 7919L % 3000;
    return "{\"ts\":%d,\"id\":%d,\"user\":%d,\"kind\":%d,\"x\":true%s%s}"
        .formatted(
            time,
            id,
            id % USERS,
            id % 2,
            id % 7 == 0 ? ",\"http\":{\"ms\":%d.5,\"tags\":[\"a,\\\"é\",null]}".formatted(id) : "",
            id % 9 > 0 ? "" : id < kind.records() / 2 ? ",\"early\":\"e\"" : ",\"later\":1");
  }

  private static List<String> lines(int from, int to, IntFunction<String> line) {
    return IntStream.range(from, to).mapToObj(line).toList();
  }
}
