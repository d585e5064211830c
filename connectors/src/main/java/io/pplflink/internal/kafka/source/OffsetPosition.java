package io.pplflink.internal.kafka.source;

import io.pplflink.internal.value.Times;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A place in every partition, at which reading starts or ends. */
public sealed interface OffsetPosition extends Serializable {
  /** Null if the text is no position. */
  static @Nullable OffsetPosition parse(String text) {
    for (Named named : Named.values()) {
      if (named.name().equalsIgnoreCase(text)) {
        return named;
      }
    }
    LocalDateTime time = Times.read(text);
    return time == null ? null : new At(Times.toMillis(time));
  }

  /** A place that has a name. */
  enum Named implements OffsetPosition {
    EARLIEST,
    LATEST,
    /** Where the consumer group is; in a partition that it has not read, the earliest. */
    COMMITTED
  }

  /** The first message whose Kafka timestamp is not before this time. */
  record At(long millis) implements OffsetPosition {}

  /** Given offsets. A partition that is newer than they are was empty then. */
  record Offsets(Map<TopicPartition, Long> offsets) implements OffsetPosition {}
}
