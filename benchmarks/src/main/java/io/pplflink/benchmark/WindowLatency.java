package io.pplflink.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * How long after its end a window of one second reaches a consumer, when records are stamped as
 * they are sent. Delivery is at least once, so that no checkpoint is waited for.
 */
record WindowLatency(Bench bench) {
  private static final int PER_SECOND = 50_000;
  private static final int TEMPLATES = 10_000;
  private static final int WARM_WINDOWS = 20;
  private static final int MEASURED_WINDOWS = 20;

  void run() throws IOException, InterruptedException {
    System.out.printf(
        "%nFrom a window's end to its rows: %d warm windows, %,d records a second%n%n",
        MEASURED_WINDOWS, PER_SECOND);
    System.out.println("| Contender | Median, ms | Worst, ms |");
    System.out.println("|---|--:|--:|");
    var topics = new TopicWorkloads(bench);
    for (var job : topics.aggregates(1, "at-least-once").entrySet()) {
      List<Long> delays = delays(topics, job.getValue());
      System.out.printf(
          "| %s | %.0f | %d |%n",
          job.getKey(),
          Race.median(delays.stream().mapToDouble(Long::doubleValue)),
          Collections.max(delays));
    }
  }

  private List<Long> delays(TopicWorkloads topics, TopicWorkloads.Start start)
      throws IOException, InterruptedException {
    String input = topics.newOutput(Bench.PARTITIONS);
    String output = topics.newOutput(1);
    var done = new AtomicBoolean();
    var producer = new Thread(() -> produce(input, done));
    producer.start();
    SortedMap<Long, Long> byEnd = new TreeMap<>();
    try (KafkaConsumer<String, String> consumer = topics.consumer(output);
        Program job = start.on(bench.newRun(), input, output)) {
      for (; byEnd.size() <= WARM_WINDOWS + MEASURED_WINDOWS; job.checkRunning()) {
        for (ConsumerRecord<String, String> row : consumer.poll(Duration.ofMillis(50))) {
          String from = new Answer().addJson(row.value()).path("window_start").asText();
          long end = Instant.parse(from).toEpochMilli() + 1000;
          byEnd.put(end, System.currentTimeMillis() - end);
        }
      }
    } finally {
      done.set(true);
      producer.join();
    }
    return byEnd.values().stream().skip(WARM_WINDOWS).limit(MEASURED_WINDOWS).toList();
  }

  private void produce(String topic, AtomicBoolean done) {
    var random = new Random(0);
    List<Template> templates =
        Stream.generate(() -> new Template(bench.shape.record(0, random)))
            .limit(TEMPLATES)
            .toList();
    try (KafkaProducer<byte[], byte[]> producer = bench.producer()) {
      long start = System.nanoTime();
      for (int sent = 0; !done.get(); LockSupport.parkNanos(1_000_000)) {
        byte[] now = LogShape.stamp(Instant.now()).getBytes(UTF_8);
        for (double due = (System.nanoTime() - start) / 1e9 * PER_SECOND; sent < due; sent++) {
          byte[] record = templates.get(sent % TEMPLATES).at(now);
          var unused =
              producer.send(new ProducerRecord<>(topic, sent % Bench.PARTITIONS, null, record));
        }
      }
    }
  }

  /** A record that can be given any time. */
  private static final class Template {
    private final byte[] bytes;
    private final int stampAt;

    Template(String record) {
      bytes = record.getBytes(UTF_8);
      stampAt = new String(bytes, StandardCharsets.ISO_8859_1).indexOf(LogShape.stamp(0));
    }

    byte[] at(byte[] stamp) {
      byte[] record = bytes.clone();
      System.arraycopy(stamp, 0, record, stampAt, stamp.length);
      return record;
    }
  }
}
