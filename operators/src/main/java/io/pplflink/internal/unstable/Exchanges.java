package io.pplflink.internal.unstable;

import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.ChainingStrategy;
import org.apache.flink.streaming.api.transformations.OneInputTransformation;
import org.apache.flink.streaming.api.transformations.PartitionTransformation;

/** The connections between tasks. Flink's public settings for them apply to the whole job. */
public final class Exchanges {
  private Exchanges() {}

  /**
   * Lets an operator share its input's task, as Flink 2 does by itself and 1.20 only for its own.
   */
  public static <T> SingleOutputStreamOperator<T> chainable(
      SingleOutputStreamOperator<T> operator) {
    if (!FlinkRelease.IS_2
        && operator.getTransformation() instanceof OneInputTransformation<?, ?> step) {
      step.setChainingStrategy(ChainingStrategy.ALWAYS);
    }
    return operator;
  }

  /**
   * For a stream that has just been partitioned: no barrier overtakes its records, even if the
   * job's checkpoints are unaligned. Otherwise tasks are saved at different watermarks, and after a
   * change of parallelism one task's watermark closes windows on the rows of another.
   */
  public static <S extends DataStream<?>> S aligned(S stream) {
    ((PartitionTransformation<?>) stream.getTransformation())
        .getPartitioner()
        .disableUnalignedCheckpoints();
    return stream;
  }
}
