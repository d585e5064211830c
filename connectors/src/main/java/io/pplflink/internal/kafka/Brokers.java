package io.pplflink.internal.kafka;

import io.pplflink.diagnostic.PplException;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** A Kafka cluster and the properties with which to reach it. No text from here holds a secret. */
public final class Brokers implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String TIMEOUT_MILLIS = "10000";
  private static final Pattern SECRET_KEY =
      Pattern.compile("jaas|password|secret|token|credential|\\.key$");
  private static final int SHORTEST_HIDDEN_WORD = 3;

  private final Map<String, String> properties;

  public Brokers(Map<String, String> properties) {
    this.properties = Map.copyOf(properties);
  }

  public boolean has(String property) {
    return properties.containsKey(property);
  }

  /** Empty if it is not set. */
  public String property(String name) {
    return properties.getOrDefault(name, "");
  }

  /** Kafka's default would also read what producers have aborted. */
  public IsolationLevel isolation() {
    return property(ConsumerConfig.ISOLATION_LEVEL_CONFIG).strip().equals("read_uncommitted")
        ? IsolationLevel.READ_UNCOMMITTED
        : IsolationLevel.READ_COMMITTED;
  }

  /** Not positive if new partitions are not looked for. */
  public long discoveryIntervalMillis() {
    return Long.parseLong(properties.getOrDefault("partition.discovery.interval.ms", "30000"));
  }

  public boolean commitsOffsets() {
    return has(ConsumerConfig.GROUP_ID_CONFIG)
        && Boolean.parseBoolean(properties.getOrDefault("commit.offsets.on.checkpoint", "true"));
  }

  /** The same cluster for a reader that must leave the offsets of the consumer group alone. */
  public Brokers withoutCommits() {
    Map<String, String> changed = new HashMap<>(properties);
    changed.put("commit.offsets.on.checkpoint", "false");
    changed.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    return new Brokers(changed);
  }

  public boolean registersConsumerMetrics() {
    return Boolean.parseBoolean(properties.getOrDefault("register.consumer.metrics", "true"));
  }

  public Properties forConsumer(int reader) {
    var all = new Properties();
    all.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
    all.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
    all.setProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation().toString());
    all.setProperty(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    all.setProperty(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    // In a backlog: fewer hand-overs between threads, and a socket buffer that the system may grow.
    all.setProperty(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "2000");
    all.setProperty(ConsumerConfig.RECEIVE_BUFFER_CONFIG, "-1");
    String prefix =
        properties.getOrDefault("client.id.prefix", property(ConsumerConfig.GROUP_ID_CONFIG));
    if (!prefix.isEmpty()) {
      all.setProperty(ConsumerConfig.CLIENT_ID_CONFIG, prefix + "-" + reader);
    }
    all.putAll(properties);
    // A reset by the consumer itself would pass over messages without a word.
    all.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    return all;
  }

  /** For a few messages that someone waits for. */
  public Properties forProducer() {
    var all = new Properties();
    all.setProperty(ProducerConfig.MAX_BLOCK_MS_CONFIG, TIMEOUT_MILLIS);
    all.putAll(properties);
    return all;
  }

  /** A client for many questions, which the caller closes. */
  public Admin openAdmin() {
    try {
      return Admin.create(forAdmin());
    } catch (KafkaException e) {
      throw failure(e);
    }
  }

  private Properties forAdmin() {
    var all = new Properties();
    String timeout =
        properties.getOrDefault(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
    all.setProperty(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, timeout);
    all.putAll(properties);
    all.putIfAbsent(
        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG,
        all.get(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG));
    return all;
  }

  /** The answer to a question, or soon a {@link PplException} that says what is in the way. */
  public <T> T ask(Question<T> question) {
    Properties all = forAdmin();
    var watch = new ClosedPorts(all.getProperty(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, ""));
    try (Admin admin = Admin.create(all);
        watch) {
      watch.whenFound(() -> admin.close(Duration.ZERO));
      return question.of(admin).get();
    } catch (ExecutionException | KafkaException e) {
      throw watch.found()
          ? PplException.runtime(this + " refuses the connection", null)
              .withHint("start the broker, or correct bootstrap_servers")
          : failure(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PplException.runtime("interrupted while waiting for " + this, null);
    }
  }

  @Override
  public String toString() {
    return "Kafka at " + properties.get(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG);
  }

  /** The cause is left out, because Kafka's messages can quote a property that it cannot parse. */
  public PplException failure(Throwable thrown) {
    List<Throwable> causes =
        Stream.<Throwable>iterate(thrown, Objects::nonNull, Throwable::getCause).toList();
    Throwable root = causes.get(causes.size() - 1);
    if (root instanceof org.apache.kafka.common.errors.TimeoutException) {
      return PplException.runtime(this + " does not answer", null)
          .withHint(
              "check bootstrap_servers, and that security.protocol in properties is the listener's");
    }
    String reason = withoutSecrets(String.valueOf(root.getMessage()));
    if (causes.stream().anyMatch(AuthenticationException.class::isInstance)) {
      return PplException.runtime(this + " refused the login: " + reason, null)
          .withHint("check the sasl and ssl keys in properties");
    }
    return PplException.runtime("cannot use " + this + ": " + reason, null);
  }

  private String withoutSecrets(String message) {
    String clean = message;
    for (Map.Entry<String, String> property : properties.entrySet()) {
      if (SECRET_KEY.matcher(property.getKey()).find()) {
        for (String word : property.getValue().split("[^\\p{L}\\p{N}]+", -1)) {
          boolean hide =
              word.length() >= SHORTEST_HIDDEN_WORD && !word.matches("username|password");
          clean = hide ? clean.replace(word, "***") : clean;
        }
      }
    }
    return clean;
  }

  /** Something to ask of an admin client. */
  public interface Question<T> {
    KafkaFuture<T> of(Admin admin) throws ExecutionException, InterruptedException;
  }
}
