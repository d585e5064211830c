package io.pplflink.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.examples.LocalKafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/**
 * The broker that the tests share: a container where Docker answers, and else one in this JVM.
 * {@code -Dppl.broker=local} asks for the latter.
 */
public final class Broker {
  private static final String IMAGE = "apache/kafka:4.2.0";
  private static final AtomicInteger TOPICS = new AtomicInteger();
  private static Broker shared;

  private final String servers;

  /** For a broker that a test has started itself. */
  public Broker(String servers) {
    this.servers = servers;
  }

  public static synchronized Broker shared() {
    boolean mayUseDocker = !"local".equals(System.getProperty("ppl.broker"));
    if (shared == null && mayUseDocker && DockerClientFactory.instance().isDockerAvailable()) {
      var container = new KafkaContainer(IMAGE);
      container.start();
      shared = new Broker(container.getBootstrapServers());
    } else if (shared == null) {
      LocalKafka kafka = LocalKafka.start();
      Runtime.getRuntime().addShutdownHook(new Thread(kafka::close));
      shared = new Broker(kafka.bootstrapServers());
    }
    return shared;
  }

  public String servers() {
    return servers;
  }

  /** Makes a topic that no other test has, and gives its name. */
  public String newTopic(String prefix, int partitions) {
    String name = prefix + "-" + TOPICS.incrementAndGet();
    LocalKafka.createTopic(servers, name, partitions);
    return name;
  }

  public KafkaProducer<String, String> producer() {
    return new KafkaProducer<>(
        Map.of(
            ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
            servers,
            ProducerConfig.BATCH_SIZE_CONFIG,
            1 << 18),
        new StringSerializer(),
        new StringSerializer());
  }

  /** A producer that is ready to begin a transaction. */
  public KafkaProducer<String, String> transactionalProducer(String id) {
    var producer =
        new KafkaProducer<>(
            Map.of(
                ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                servers,
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                id),
            new StringSerializer(),
            new StringSerializer());
    producer.initTransactions();
    return producer;
  }

  public Admin admin() {
    return Admin.create(Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, servers));
  }

  /** Sends messages, and waits until the broker has them all. */
  public void send(Stream<ProducerRecord<String, String>> messages) {
    var failure = new AtomicReference<Exception>();
    try (var producer = producer()) {
      messages.forEachOrdered(
          message -> {
            var unused =
                producer.send(message, (stored, error) -> failure.compareAndSet(null, error));
          });
    }
    assertThat(failure.get()).isNull();
  }

  /** Sends messages in a transaction, and leaves it as a killed process would. */
  public void leaveOpen(String id, List<ProducerRecord<String, String>> messages) {
    var producer =
        new KafkaProducer<>(
            Map.<String, Object>of(
                ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                servers,
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                id,
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                900_000),
            new StringSerializer(),
            new StringSerializer());
    try {
      producer.initTransactions();
      producer.beginTransaction();
      for (ProducerRecord<String, String> message : messages) {
        var unused = producer.send(message);
      }
      producer.flush();
    } finally {
      // With any time to wait, it would abort the transaction.
      producer.close(Duration.ZERO);
    }
  }

  /** Sends values to one partition. Single quotes in them stand for double ones. */
  public void send(String topic, int partition, String... values) {
    send(
        Stream.of(values)
            .map(value -> new ProducerRecord<>(topic, partition, null, value.replace('\'', '"'))));
  }

  /** The committed messages that a topic has now, partition by partition. */
  public List<ConsumerRecord<String, String>> committed(String topic) {
    return read(topic, "read_committed");
  }

  /** Also those of open and aborted transactions. */
  public List<ConsumerRecord<String, String>> written(String topic) {
    return read(topic, "read_uncommitted");
  }

  private List<ConsumerRecord<String, String>> read(String topic, String isolation) {
    Map<String, Object> settings =
        Map.of(
            ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG,
            servers,
            ConsumerConfig.ISOLATION_LEVEL_CONFIG,
            isolation,
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "earliest",
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
            20);
    try (var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      consumer.assign(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      List<ConsumerRecord<String, String>> messages = new ArrayList<>();
      while (partitions.stream()
          .anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
        consumer.poll(Duration.ofMillis(100)).forEach(messages::add);
      }
      return messages;
    }
  }

  public List<String> committedValues(String topic) {
    return committed(topic).stream().map(ConsumerRecord::value).toList();
  }
}
