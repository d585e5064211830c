package io.pplflink.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Jobs from one topic into another, timed by what a read-committed consumer can see. */
record TopicWorkloads(Bench bench) {
  private static final AtomicInteger OUTPUTS = new AtomicInteger();

  /** Starts a job that reads one topic and writes another. */
  interface Start {
    Program on(Path run, String input, String output) throws IOException;
  }

  Workload aggregate() {
    List<Contender> contenders = new ArrayList<>();
    aggregates(60, "exactly-once")
        .forEach((name, start) -> contenders.add(new Contender(name, () -> run(start, true))));
    return new Workload("Windowed aggregate, from Kafka to Kafka, exactly once", contenders);
  }

  /** The first contender has nothing to wait for, and so shows what the others' order costs. */
  Workload toKafka() {
    List<Contender> contenders = new ArrayList<>();
    for (String variant :
        List.of("parts at-least-once", "parts exactly-once", "file exactly-once")) {
      String[] words = variant.split(" ", -1);
      Start start =
          (run, input, output) ->
              bench.pplRun(
                  run,
                  input,
                  "",
                  sink(output, words[1], words[0]),
                  "source=logs | where isnotnull(service) | window 1m | fields - span_id",
                  Program.USUAL_HEAP);
      contenders.add(
          new Contender("ppl run, layout: " + words[0] + ", " + words[1], () -> run(start, false)));
    }
    return new Workload("Every field, from Kafka to Kafka", contenders);
  }

  /** Jobs that give a row with window_start, k, n and mean for each window and service. */
  Map<String, Start> aggregates(int seconds, String delivery) {
    String servers = bench.kafka().bootstrapServers();
    String kafka =
        "'connector' = 'kafka', 'topic' = '%s', 'properties.bootstrap.servers' = '%s', 'format' = 'json', 'json.timestamp-format.standard' = 'ISO-8601'";
    Map<String, Start> jobs = new LinkedHashMap<>();
    jobs.put(
        FileWorkloads.DECLARED,
        (run, input, output) ->
            Program.peer(
                run,
                Peers.STREAMING_SQL,
                bench.parallelism,
                """
                CREATE TABLE logs (`timestamp` TIMESTAMP_LTZ(3), service STRING, duration_ms DOUBLE,
                  WATERMARK FOR `timestamp` AS `timestamp` - INTERVAL '0.001' SECOND)
                WITH (%s, 'scan.startup.mode' = 'earliest-offset')"""
                    .formatted(kafka.formatted(input, servers)),
                """
                CREATE TABLE o (window_start TIMESTAMP_LTZ(3), k STRING, n BIGINT, mean DOUBLE)
                WITH (%s, 'sink.delivery-guarantee' = '%s', 'sink.transactional-id-prefix' = '%s',
                  'properties.transaction.timeout.ms' = '900000')"""
                    .formatted(kafka.formatted(output, servers), delivery, output),
                """
                INSERT INTO o SELECT window_start, service, COUNT(*), AVG(duration_ms)
                FROM TUMBLE(TABLE logs, DESCRIPTOR(`timestamp`), INTERVAL '%d' SECOND)
                GROUP BY window_start, window_end, service"""
                    .formatted(seconds)));
    jobs.put(
        "ppl run, nothing declared",
        (run, input, output) ->
            bench.pplRun(
                run,
                input,
                ", lateness: 0s",
                sink(output, delivery, "file"),
                "source=logs | window %ds | stats count() as n, avg(duration_ms) as mean by service | rename service as k"
                    .formatted(seconds),
                Program.USUAL_HEAP));
    return jobs;
  }

  String newOutput(int partitions) {
    String topic = "out-" + OUTPUTS.incrementAndGet();
    bench.kafka().createTopic(topic, partitions);
    return topic;
  }

  /** Reads what has been committed to a topic, from its start. */
  KafkaConsumer<String, String> consumer(String topic) {
    var consumer =
        new KafkaConsumer<>(
            Map.<String, Object>of(
                ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG,
                bench.kafka().bootstrapServers(),
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                20,
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest"),
            new StringDeserializer(),
            new StringDeserializer());
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList());
    return consumer;
  }

  private String sink(String topic, String delivery, String layout) {
    return "{kafka: {bootstrap_servers: '%s', topic: %s, delivery: %s}, layout: %s}"
        .formatted(bench.kafka().bootstrapServers(), topic, delivery, layout);
  }

  /** If {@code summed}, a row stands for n records; else for one. */
  private Contender.Outcome run(Start start, boolean summed) throws IOException {
    String input = bench.topic(bench.all);
    String output = newOutput(summed ? 1 : Bench.PARTITIONS);
    var commits = new Commits();
    var answer = new Answer();
    long hashes = 0;
    try (KafkaConsumer<String, String> consumer = consumer(output);
        Program job = start.on(bench.newRun(), input, output)) {
      for (long records = 0; records < bench.all; job.checkRunning()) {
        long before = records;
        for (ConsumerRecord<String, String> row : consumer.poll(Duration.ofMillis(50))) {
          records += summed ? answer.addJson(row.value()).path("n").asLong() : 1;
          hashes += summed ? 0 : row.value().hashCode();
        }
        if (records > before) {
          commits.add(job.seconds(), records - before);
        }
      }
    }
    answer.add(List.of(hashes));
    return commits.outcome(bench, answer);
  }
}
