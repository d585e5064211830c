package io.pplflink.internal.kafka.source;

import java.io.Serializable;
import java.util.List;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.kafka.common.TopicPartition;

/** What a reader tells its enumerator, many times a second, of the records that it has emitted. */
record ReaderReport(List<Status> partitions) implements SourceEvent {
  /**
   * One partition of the reader.
   *
   * @param position the offset before which everything has been emitted or passed over
   * @param unread whether it has committed messages from there on, or might have
   * @param timedRecords how many records with a credible time it has given since the reader started
   */
  record Status(
      TopicPartition partition,
      long generation,
      long position,
      boolean unread,
      long timedRecords,
      long reached,
      long jump)
      implements Serializable {}
}
