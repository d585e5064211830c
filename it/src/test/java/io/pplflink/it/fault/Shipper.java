package io.pplflink.it.fault;

import io.pplflink.it.Broker;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Sends numbered records in the order of their times, and remembers what must become of each. */
final class Shipper implements AutoCloseable {
  private static final long START = Instant.parse("2026-03-01T10:00:00Z").toEpochMilli();

  /** Under the lateness, so no window can close on a part of a slice that is still being sent. */
  private static final int SLICE_MILLIS = 2500;

  enum Kind {
    IN_ORDER,
    /** So far behind its partition that it may be late. */
    STRAGGLER,
    FILTERED,
    TIMELESS,
    MALFORMED,
    TOMBSTONE
  }

  record Sent(Kind kind, long time) {}

  private final String topic;
  private final KafkaProducer<String, String> producer;
  private final SplittableRandom random;
  private final List<Sent> sent = new ArrayList<>();
  private final List<Future<RecordMetadata>> unanswered = new ArrayList<>();
  private final List<Integer> partitions = new ArrayList<>();
  private long now = START;
  private boolean slowToRead;

  Shipper(Broker broker, Scenario scenario) {
    topic = scenario.topic("logs");
    producer = broker.producer();
    random = new SplittableRandom(scenario.seed()).split();
    IntStream.range(0, scenario.partitions()).forEach(partitions::add);
  }

  /** By their ids. */
  List<Sent> sent() {
    return sent;
  }

  long now() {
    return now;
  }

  void use(int partition) {
    partitions.add(partition);
  }

  void leaveOut(int partition) {
    partitions.remove(Integer.valueOf(partition));
  }

  /** Goes on for so much event time. The first partition gets about half of the records. */
  void ship(int seconds, int perSecond) throws Exception {
    for (long end = now + seconds * 1000L; now < end; now += SLICE_MILLIS) {
      for (int i = 0; i < perSecond * SLICE_MILLIS / 1000; i++) {
        int draw = random.nextInt(200);
        Kind kind = draw < 2 * Kind.values().length ? Kind.values()[draw / 2] : Kind.IN_ORDER;
        long time =
            kind == Kind.STRAGGLER
                ? now - random.nextInt(6_000, 40_000)
                : now + random.nextInt(SLICE_MILLIS);
        send(
            partitions.get(random.nextInt(3) == 0 ? 0 : random.nextInt(partitions.size())),
            kind,
            time);
      }
      awaitAnswers();
    }
  }

  /**
   * A {@link SlowConsumer} needs longer for one partition of these than the source's {@code idle}.
   */
  void shipBacklog() throws Exception {
    slowToRead = true;
    ship(150, 60);
    slowToRead = false;
  }

  /** Closes every window so far. */
  void finish() throws Exception {
    now += 3 * Scenario.WINDOW_MILLIS;
    partitions.forEach(partition -> send(partition, Kind.FILTERED, now));
    awaitAnswers();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  private void send(int partition, Kind kind, long time) {
    int id = sent.size();
    sent.add(new Sent(kind, time));
    String value =
        switch (kind) {
          case IN_ORDER, STRAGGLER ->
              "{\"id\":" + id + ",\"ts\":" + time + ",\"f" + id % 5 + "\":\"x\"}";
          case FILTERED -> "{\"id\":" + id + ",\"ts\":" + time + ",\"noise\":1}";
          case TIMELESS -> "{\"id\":" + id + ",\"ts\":\"soon\"}";
          case MALFORMED -> "{\"id\":" + id + ",\"ts\"";
          case TOMBSTONE -> null;
        };
    String millisToRead = slowToRead && id % 40 == 0 ? "10" : null;
    unanswered.add(producer.send(new ProducerRecord<>(topic, partition, millisToRead, value)));
  }

  private void awaitAnswers() throws Exception {
    producer.flush();
    for (Future<RecordMetadata> answer : unanswered) {
      answer.get();
    }
    unanswered.clear();
  }
}
