package io.pplflink.examples;

import io.pplflink.internal.cli.Main;
import io.pplflink.internal.cli.console.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Opens the explorer on a topic that holds the last hour of a shop's logs, and goes on growing. */
final class DemoExplorer {
  private static final String TOPIC = "logs";
  private static final Duration BACKLOG = Duration.ofHours(1);

  private DemoExplorer() {}

  /** Runs {@code ppl ui} with these further options until Ctrl-C, and gives its exit status. */
  static int run(LocalKafka kafka, Streams streams, List<String> options) throws IOException {
    kafka.createTopic(TOPIC, 2);
    Path config = Files.createTempFile("ppl-demo", ".yaml");
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    try (KafkaProducer<String, String> producer = kafka.producer()) {
      Files.writeString(
          config,
          "sources:\n  logs:\n    kafka: {bootstrap_servers: \"%s\", topic: %s}\n    lateness: 1s\n"
              .formatted(kafka.bootstrapServers(), TOPIC));
      var next = new AtomicLong(Instant.now().minus(BACKLOG).getEpochSecond());
      sendUntilNow(producer, next);
      var unused =
          clock.scheduleAtFixedRate(() -> sendUntilNow(producer, next), 1, 1, TimeUnit.SECONDS);
      streams
          .err()
          .println(
              "To watch fields come and go, search for:\n\n  source=logs | where level = 'ERROR' | window 10s | fields service, error.*\n");
      return Main.run(
          streams,
          Stream.concat(Stream.of("ui", "--config", config.toString()), options.stream())
              .toArray(String[]::new));
    } finally {
      clock.shutdownNow();
      Files.delete(config);
    }
  }

  private static void sendUntilNow(KafkaProducer<String, String> producer, AtomicLong second) {
    while (second.get() < Instant.now().getEpochSecond()) {
      List<String> lines = ShopTraffic.during(second.getAndIncrement());
      for (int i = 0; i < lines.size(); i++) {
        var unused = producer.send(new ProducerRecord<>(TOPIC, i % 2, null, lines.get(i)));
      }
    }
    producer.flush();
  }
}
