package io.pplflink.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/** A real Kafka broker in this JVM, on loopback, whose data lasts until it is closed. */
public final class LocalKafka implements AutoCloseable {
  private static final String HOST = InetAddress.getLoopbackAddress().getHostAddress();
  private static final int NODE = 1;

  private interface AdminTask {
    void run(Admin admin) throws ExecutionException, InterruptedException;
  }

  private final Path folder;
  private final String address;
  private final String saslAddress;
  private final Properties settings = new Properties();

  private @Nullable KafkaRaftServer server;

  private LocalKafka(Map<String, String> passwords) throws IOException {
    folder = Files.createTempDirectory("ppl-kafka");
    String controller;
    try (ServerSocket first = freePort();
        ServerSocket second = freePort();
        ServerSocket third = freePort()) {
      address = HOST + ":" + first.getLocalPort();
      saslAddress = HOST + ":" + second.getLocalPort();
      controller = HOST + ":" + third.getLocalPort();
    }
    String sasl = passwords.isEmpty() ? "" : ",SASL_PLAINTEXT://" + saslAddress;
    String users =
        passwords.entrySet().stream()
            .map(user -> " user_" + user.getKey() + "=\"" + user.getValue() + "\"")
            .collect(Collectors.joining());
    settings.load(
        new StringReader(
            """
        process.roles=broker,controller
        controller.listener.names=CONTROLLER
        listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
        sasl.enabled.mechanisms=PLAIN
        offsets.topic.replication.factor=1
        offsets.topic.num.partitions=1
        transaction.state.log.replication.factor=1
        transaction.state.log.min.isr=1
        transaction.state.log.num.partitions=1
        group.initial.rebalance.delay.ms=0
        log.cleaner.dedupe.buffer.size=2097152
        log.retention.ms=-1
        """));
    if (!passwords.isEmpty()) {
      settings.setProperty(
          "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
      settings.setProperty("allow.everyone.if.no.acl.found", "true");
      settings.setProperty("super.users", "User:ANONYMOUS");
    }
    settings.setProperty("node.id", Integer.toString(NODE));
    settings.setProperty("log.dirs", folder.toString());
    settings.setProperty("controller.quorum.voters", NODE + "@" + controller);
    settings.setProperty(
        "listeners", "PLAINTEXT://" + address + sasl + ",CONTROLLER://" + controller);
    settings.setProperty(
        "listener.name.sasl_plaintext.plain.sasl.jaas.config",
        "org.apache.kafka.common.security.plain.PlainLoginModule required" + users + ";");
  }

  /** Starts a broker with no topics. */
  public static LocalKafka start() {
    return start(Map.of());
  }

  /**
   * Starts a broker that also lets these users in at {@link #saslBootstrapServers}, by SASL/PLAIN.
   * They may do anything with a resource that has no ACL.
   */
  public static LocalKafka start(Map<String, String> passwords) {
    try {
      var kafka = new LocalKafka(passwords);
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .setControllerListenerName("CONTROLLER")
          .addDirectory(kafka.folder.toString())
          .setMetadataLogDirectory(kafka.folder.toString())
          .run();
      kafka.resume();
      return kafka;
    } catch (Exception e) {
      throw new IllegalStateException("the local Kafka broker did not start", e);
    }
  }

  /** The host and port for clients. */
  public String bootstrapServers() {
    return address;
  }

  /** The host and port for clients that log in. */
  public String saslBootstrapServers() {
    return saslAddress;
  }

  /** Makes a topic, and waits until it can be written. */
  public void createTopic(String name, int partitions) {
    createTopic(address, name, partitions);
  }

  /** As {@link #createTopic(String, int)}, on any broker. */
  public static void createTopic(String servers, String name, int partitions) {
    administer(
        servers,
        "create the topic " + name,
        admin -> {
          admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1))).all().get();
          // The controller answers before the broker has heard of the topic.
          while (!admin.listTopics().names().get().contains(name)) {
            Thread.sleep(10);
          }
          awaitLeaders(admin, Set.of(name));
        });
  }

  /** A producer of text, which the caller closes. */
  public KafkaProducer<String, String> producer() {
    return new KafkaProducer<>(
        Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, address),
        new StringSerializer(),
        new StringSerializer());
  }

  /** Shuts the broker down, and keeps its data and its ports for {@link #resume}. */
  public synchronized void stop() {
    if (server != null) {
      server.shutdown();
      server.awaitShutdown();
      server = null;
    }
  }

  /** Starts the broker again after {@link #stop}, and waits until its topics can be written. */
  public synchronized void resume() {
    if (server == null) {
      server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
      server.startup();
      administer(
          address,
          "open the broker's topics",
          admin -> awaitLeaders(admin, admin.listTopics().names().get()));
    }
  }

  @Override
  public void close() {
    stop();
    try {
      Utils.delete(folder.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A broker names itself as a partition's leader before it takes writes there. If it refuses a
   * producer's first batch and takes the second, the first can never be sent again (KAFKA-15591).
   */
  private static void awaitLeaders(Admin admin, Set<String> topics)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
    for (TopicDescription topic : admin.describeTopics(topics).allTopicNames().get().values()) {
      for (TopicPartitionInfo info : topic.partitions()) {
        ends.put(new TopicPartition(topic.name(), info.partition()), OffsetSpec.latest());
      }
    }
    // Only a leader answers this, and the client asks until one does.
    admin.listOffsets(ends).all().get();
  }

  private static void administer(String servers, String purpose, AdminTask task) {
    try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, servers))) {
      task.run(admin);
    } catch (ExecutionException e) {
      throw new IllegalStateException("cannot " + purpose, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while trying to " + purpose, e);
    }
  }

  private static ServerSocket freePort() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }
}
