package io.pplflink.internal.kafka.source;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.kafka.Brokers;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.source.RowSourceFactory;
import io.pplflink.internal.source.SourceKeys;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.jspecify.annotations.Nullable;

/** The kind of source that has the key {@code kafka}. */
public final class KafkaSourceFactory implements RowSourceFactory {
  private static final String POSITIONS =
      "earliest, latest, committed or a time such as 2026-03-01T10:00:00Z";

  @Override
  public String identifier() {
    return "kafka";
  }

  @Override
  public Set<String> options() {
    return Set.of("lateness", "idle", "max_future");
  }

  @Override
  public RowSource create(String name, Section source) {
    RecordSettings records = SourceKeys.read(source, this);
    Section kafka =
        source
            .section("kafka")
            .allowOnly(
                "bootstrap_servers",
                "topic",
                "topic_pattern",
                "start",
                "end",
                "group_id",
                "metadata",
                "compacted",
                "properties");
    TopicSubscription topics = topics(kafka);
    var messages = new MessageSettings(records, metadata(kafka), topics.isOne());
    if (kafka.flag("compacted").orElse(false)) {
      for (String key : List.of("start", "end", "group_id")) {
        if (kafka.has(key)) {
          throw kafka.error(key, "a compacted topic is always read whole");
        }
      }
      return new CompactedTopic(name, topics, messages);
    }
    OffsetPosition start =
        position(kafka, "start", topics)
            .orElse(
                topics.hasGroup() ? OffsetPosition.Named.COMMITTED : OffsetPosition.Named.EARLIEST);
    OffsetPosition end = position(kafka, "end", topics).orElse(null);
    if (end == OffsetPosition.Named.EARLIEST) {
      throw kafka.error("end", "nothing comes before the earliest record");
    }
    return new TopicSource(name, topics, messages, start, end, SourceKeys.progress(source));
  }

  private static TopicSubscription topics(Section kafka) {
    List<String> servers = kafka.texts("bootstrap_servers");
    if (servers.isEmpty()) {
      throw kafka.error("'bootstrap_servers' needs a value, such as localhost:9092");
    }
    List<String> names = kafka.texts("topic");
    Pattern pattern =
        kafka
            .parsed("topic_pattern", "a regular expression", KafkaSourceFactory::pattern)
            .orElse(null);
    if (names.isEmpty() == (pattern == null)) {
      throw kafka.error("exactly one of these keys needs a value: topic, topic_pattern");
    }
    Map<String, String> properties = new LinkedHashMap<>();
    properties.put(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, String.join(",", servers));
    kafka
        .text("group_id")
        .ifPresent(group -> properties.put(ConsumerConfig.GROUP_ID_CONFIG, group));
    properties.putAll(kafka.section("properties").asTexts());
    return new TopicSubscription(new Brokers(properties), names, pattern);
  }

  private static Optional<OffsetPosition> position(
      Section kafka, String key, TopicSubscription topics) {
    Optional<OffsetPosition> position = kafka.parsed(key, POSITIONS, OffsetPosition::parse);
    if (position.orElse(null) == OffsetPosition.Named.COMMITTED && !topics.hasGroup()) {
      throw kafka
          .error(key, "committed offsets belong to a consumer group")
          .withHint("set group_id");
    }
    return position;
  }

  private static List<MessageMetadata> metadata(Section kafka) {
    Map<String, MessageMetadata> known = new LinkedHashMap<>();
    EnumSet.allOf(MessageMetadata.class).forEach(item -> known.put(item.label(), item));
    List<MessageMetadata> wanted = new ArrayList<>();
    for (String label : kafka.texts("metadata")) {
      MessageMetadata item = known.get(label);
      if (item == null) {
        throw kafka.error("metadata", "expected some of " + String.join(", ", known.keySet()));
      }
      wanted.add(item);
    }
    return wanted;
  }

  private static @Nullable Pattern pattern(String text) {
    try {
      return Pattern.compile(text);
    } catch (PatternSyntaxException e) {
      return null;
    }
  }
}
