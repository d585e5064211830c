package io.pplflink.internal.kafka.source;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The latest messages of a topic, for someone who only looks: reading them commits no offsets.
 *
 * @param messages how many it starts with, counted by their offsets
 * @param stored how many the topic holds
 */
public record TopicTail(TopicSource source, long messages, long stored) {
  /**
   * About the last {@code most} messages, and with {@code follows} all that come after them. Each
   * partition gives its share, so that all reach about as far back in time.
   */
  public static TopicTail of(TopicSource whole, long most, boolean follows) {
    Map<TopicPartition, Long> ends = whole.topics().endOffsets();
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    ends.keySet().forEach(partition -> asked.put(partition, OffsetSpec.earliest()));
    Map<TopicPartition, Long> sizes = new HashMap<>();
    whole
        .topics()
        .brokers()
        .ask(admin -> admin.listOffsets(asked).all())
        .forEach(
            (partition, first) ->
                sizes.put(
                    partition, Math.max(0, requireNonNull(ends.get(partition)) - first.offset())));
    long stored = sizes.values().stream().mapToLong(Long::longValue).sum();
    Map<TopicPartition, Long> starts = new HashMap<>();
    long messages = 0;
    for (Map.Entry<TopicPartition, Long> size : sizes.entrySet()) {
      long share =
          stored <= most
              ? size.getValue()
              : (long) Math.ceil((double) size.getValue() * most / stored);
      starts.put(size.getKey(), requireNonNull(ends.get(size.getKey())) - share);
      messages += share;
    }
    return new TopicTail(
        between(
            whole,
            new OffsetPosition.Offsets(starts),
            follows ? null : new OffsetPosition.Offsets(ends)),
        messages,
        stored);
  }

  /** The same source between other positions, which commits no offsets. */
  public static TopicSource between(
      TopicSource source, OffsetPosition start, @Nullable OffsetPosition end) {
    TopicSubscription topics = source.topics();
    return new TopicSource(
        source.name(),
        new TopicSubscription(topics.brokers().withoutCommits(), topics.names(), topics.pattern()),
        source.messages(),
        start,
        end,
        source.progress());
  }
}
