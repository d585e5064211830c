package io.pplflink.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.examples.LocalKafka;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** What the workloads share: a folder, generated logs, and a broker once one is asked for. */
final class Bench implements AutoCloseable {
  static final int PARTITIONS = 4;

  private static final long SEED = 2026;
  private static final int BATCH_BYTES = 1 << 18;

  final LogShape shape;
  final int parallelism;

  /** The records that warm a process up. */
  final int first;

  /** Those, and the records whose time counts as warm. */
  final int all;

  private final Path folder;
  private final Set<String> topics = new HashSet<>();
  private @Nullable LocalKafka kafka;

  Bench(LogShape shape, int warmRecords, int parallelism) throws IOException {
    this.shape = shape;
    this.parallelism = parallelism;
    first = warmRecords / 4;
    all = first + warmRecords;
    folder = Files.createTempDirectory("ppl-benchmark");
  }

  /** A file of lines, which are the same in every run. One of this name is made only once. */
  Path file(String name, int count, BiFunction<Integer, Random, String> line) throws IOException {
    Path file = folder.resolve(name + "-" + count + ".jsonl");
    if (Files.exists(file)) {
      return file;
    }
    var random = new Random(SEED);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int number = 0; number < count; number++) {
        out.append(line.apply(number, random)).append('\n');
      }
    }
    // Else the system would write it out while a contender is timed.
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(true);
    }
    return file;
  }

  /** A topic of logs, after which each partition has two records that close every window. */
  String topic(int count) {
    String topic = "logs-" + count;
    if (topics.add(topic)) {
      kafka().createTopic(topic, PARTITIONS);
      var random = new Random(SEED);
      try (KafkaProducer<byte[], byte[]> producer = producer()) {
        for (int number = 0; number < count + 2 * PARTITIONS; number++) {
          String record = number < count ? shape.record(number, random) : LogShape.CLOSING_RECORD;
          var unused =
              producer.send(
                  new ProducerRecord<>(topic, number % PARTITIONS, null, record.getBytes(UTF_8)));
        }
      }
    }
    return topic;
  }

  LocalKafka kafka() {
    if (kafka == null) {
      kafka = LocalKafka.start();
    }
    return kafka;
  }

  KafkaProducer<byte[], byte[]> producer() {
    return new KafkaProducer<>(
        Map.of(
            ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
            kafka().bootstrapServers(),
            ProducerConfig.BATCH_SIZE_CONFIG,
            BATCH_BYTES),
        new ByteArraySerializer(),
        new ByteArraySerializer());
  }

  /** An empty folder for one process, in place of the last one's. */
  Path newRun() throws IOException {
    Path run = folder.resolve("run");
    FileUtils.deleteDirectory(run.toFile());
    return Files.createDirectory(run);
  }

  /** Starts {@code ppl run} on a topic, with a checkpoint a second. */
  Program pplRun(Path run, String topic, String sourceKeys, String sink, String query, String heap)
      throws IOException {
    Files.writeString(
        run.resolve("ppl.yaml"),
        "sources: {logs: {kafka: {bootstrap_servers: '%s', topic: %s}%s}}\nsinks: {o: %s}"
            .formatted(kafka().bootstrapServers(), topic, sourceKeys, sink));
    String options = "run -c ppl.yaml --sink o --checkpoint-dir state --checkpoint-interval 1s -p ";
    return Program.ppl(run, heap, options + parallelism, query);
  }

  @Override
  public void close() throws IOException {
    if (kafka != null) {
      kafka.close();
    }
    FileUtils.deleteDirectory(folder.toFile());
  }
}
