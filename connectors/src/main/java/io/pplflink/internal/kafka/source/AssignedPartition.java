package io.pplflink.internal.kafka.source;

import io.pplflink.internal.format.KeyedParsers;
import io.pplflink.internal.runtime.watermark.PartitionTime;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.TopicPartition;

/** A partition as its reader has emitted it. Only {@link #end} is written by another thread. */
final class AssignedPartition {
  final PartitionSplit split;
  final PartitionTime time;
  final ReadAhead ahead = new ReadAhead();

  /** The offset before which everything has been emitted or passed over. */
  long position;

  long timedRecords;
  boolean paused;

  /** The offset after the last message that can be read, as the consumer last heard. */
  volatile long end = Long.MAX_VALUE;

  AssignedPartition(PartitionSplit split, Duration maxFuture) {
    this.split = split;
    position = split.offset();
    time = new PartitionTime(maxFuture, System::currentTimeMillis);
    time.restore(split.reached(), split.jump());
  }

  TopicPartition id() {
    return split.partition();
  }

  PartitionSplit rest(List<KeyedParsers.Remembered> remembered) {
    return new PartitionSplit(
        id(), split.generation(), position, split.stop(), time.reached(), time.jump(), remembered);
  }

  ReaderReport.Status status() {
    return new ReaderReport.Status(
        id(),
        split.generation(),
        position,
        position < end,
        timedRecords,
        time.reached(),
        time.jump());
  }
}
