package io.pplflink.internal.kafka.query;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.kafka.Brokers;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.runtime.queryset.QueryFeed;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * A topic in which a key is the name of a query, its value the text, and a tombstone removes it.
 */
public record QueryTopic(Brokers brokers, String topic) implements QueryFeed {
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(30);

  /** Reads the {@code kafka} section of {@code live_queries}. */
  public static QueryTopic read(Section kafka) {
    kafka.allowOnly("bootstrap_servers", "topic", "properties");
    List<String> servers = kafka.texts("bootstrap_servers");
    if (servers.isEmpty()) {
      throw kafka.error("'bootstrap_servers' needs a value, such as localhost:9092");
    }
    Map<String, String> properties = new HashMap<>(kafka.section("properties").asTexts());
    properties.put(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, String.join(",", servers));
    return new QueryTopic(new Brokers(properties), kafka.requiredText("topic"));
  }

  @Override
  public String describe() {
    return "the topic '" + topic + "'";
  }

  @Override
  public QueryFeed.Reader open() {
    return new QueryTopicReader(this);
  }

  /** Makes the topic if there is none, and warns if it would forget queries. */
  public void prepare() {
    if (!exists()) {
      var compacted =
          new NewTopic(topic, Optional.of(1), Optional.empty())
              .configs(
                  Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
      try {
        brokers.ask(admin -> admin.createTopics(List.of(compacted)).all());
      } catch (PplException e) {
        // Another command may have been faster.
        if (!exists()) {
          throw e;
        }
      }
    } else if (expires()) {
      Notices.warn(
          describe()
              + " deletes old messages, and so would forget queries: set its cleanup.policy to compact");
    }
  }

  /** The text of each query, by name. */
  public SortedMap<String, String> list() {
    if (!exists()) {
      return new TreeMap<>();
    }
    try (QueryFeed.Reader reader = open()) {
      Map<String, String> texts = reader.poll(READ_TIMEOUT);
      if (texts == null) {
        throw PplException.runtime("cannot read " + describe() + " to its end", null);
      }
      return new TreeMap<>(texts);
    }
  }

  /** Returns when the brokers have the text; null removes the query. */
  public void write(String name, @Nullable String text) {
    try (var producer =
        new KafkaProducer<>(
            brokers.forProducer(), new StringSerializer(), new StringSerializer())) {
      producer.send(new ProducerRecord<>(topic, name, text)).get();
    } catch (ExecutionException | KafkaException e) {
      throw brokers.failure(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PplException.runtime("interrupted while waiting for " + brokers, null);
    }
  }

  private boolean exists() {
    return brokers.ask(admin -> admin.listTopics().names()).contains(topic);
  }

  private boolean expires() {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    try {
      ConfigEntry policy =
          brokers
              .ask(
                  admin ->
                      requireNonNull(
                          admin.describeConfigs(List.of(resource)).values().get(resource)))
              .get(TopicConfig.CLEANUP_POLICY_CONFIG);
      return policy != null && policy.value().contains(TopicConfig.CLEANUP_POLICY_DELETE);
    } catch (PplException e) {
      // A user may be allowed to read a topic, and not its settings.
      return false;
    }
  }
}
