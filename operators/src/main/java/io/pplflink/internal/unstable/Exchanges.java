package io.pplflink.internal.unstable;

import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.transformations.PartitionTransformation;

/** The connections between tasks. Flink's public settings for them apply to the whole job. */
public final class Exchanges {
  private Exchanges() {}

  /** No barrier overtakes these records, even if the job's checkpoints are unaligned. */
  public static <T, K> KeyedStream<T, K> aligned(KeyedStream<T, K> stream) {
    ((PartitionTransformation<T>) stream.getTransformation())
        .getPartitioner()
        .disableUnalignedCheckpoints();
    return stream;
  }
}
