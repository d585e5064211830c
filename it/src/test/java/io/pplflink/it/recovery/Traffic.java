package io.pplflink.it.recovery;

import io.pplflink.it.Broker;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Numbered records, a millisecond apart and out of order within the default lateness. */
public final class Traffic {
  public static final int PARTITIONS = 4;

  private static final long START = Instant.parse("2026-03-01T10:00:00Z").toEpochMilli();

  private final Broker broker;
  private final String topic;
  private final IntFunction<String> fields;

  /** Each record has {@code ts}, {@code id} and what {@code fields} gives for its number. */
  public Traffic(Broker broker, String topic, IntFunction<String> fields) {
    this.broker = broker;
    this.topic = topic;
    this.fields = fields;
  }

  public static Traffic onNewTopic(Broker broker, IntFunction<String> fields) {
    return new Traffic(broker, broker.newTopic("traffic", PARTITIONS), fields);
  }

  /**
   * Writes a ppl.yaml with the topic as {@code logs}, teams.jsonl as {@code teams}, and these
   * sinks.
   */
  public void configure(Path folder, String sinks) throws IOException {
    // The tests send in bursts, with pauses that no live topic has.
    Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        sources:
          logs: {kafka: {bootstrap_servers: '%s', topic: %s}, idle: 0s}
          teams: {path: teams.jsonl}
        sinks: {%s}
        """
            .formatted(broker.servers(), topic, sinks));
  }

  public void send(int from, int to) {
    broker.send(
        IntStream.range(from, to)
            .mapToObj(id -> new ProducerRecord<>(topic, id % PARTITIONS, null, record(id))));
  }

  /** A record whose time cannot be read. */
  public void sendTimeless() {
    broker.send(topic, 0, "{'ts':'soon'}");
  }

  /** Closes all windows so far, with records whose own window stays open. */
  public void closeWindows() {
    String later = "{'ts':" + (START + Duration.ofDays(2).toMillis()) + ",'id':-1}";
    for (int partition = 0; partition < PARTITIONS; partition++) {
      broker.send(topic, partition, later, later);
    }
  }

  public void write(Path file, int count) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int id = 0; id < count; id++) {
        out.write(record(id) + "\n");
      }
    }
  }

  private String record(int id) {
    return "{\"ts\":"
        + (START + id + id * 7919L % 3000)
        + ",\"id\":"
        + id
        + ","
        + fields.apply(id)
        + "}";
  }
}
