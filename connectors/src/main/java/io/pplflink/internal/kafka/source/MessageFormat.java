package io.pplflink.internal.kafka.source;

import io.pplflink.internal.format.KeyedParsers;
import io.pplflink.internal.row.Row;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** What a source makes of its messages. */
interface MessageFormat<T> extends Serializable {
  TypeInformation<T> type();

  void decode(ConsumerRecord<byte[], byte[]> message, Collector<T> out);

  /** Says that a partition's messages will come in their order, from where the split starts. */
  default void start(PartitionSplit split) {}

  /** What a checkpoint must hold of a partition's messages so far. */
  default List<KeyedParsers.Remembered> remembered(TopicPartition partition) {
    return List.of();
  }

  /** Gives what has waited for a later message, when the partition has come to its stop. */
  default void finish(TopicPartition partition, long stop, Collector<T> out) {}

  /** The event time of something that was decoded, or {@link Row#NO_TIME}. */
  long timeOf(T decoded);
}
