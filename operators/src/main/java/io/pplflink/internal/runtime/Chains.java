package io.pplflink.internal.runtime;

import io.pplflink.internal.unstable.Exchanges;
import io.pplflink.internal.unstable.Parallelism;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/** Keeps operators in one task, where rows pass between them without being serialized. */
public final class Chains {
  private Chains() {}

  /** Runs an operator at the parallelism of its input. */
  public static <T> SingleOutputStreamOperator<T> after(
      DataStream<?> input, SingleOutputStreamOperator<T> operator) {
    Parallelism.follow(input, operator);
    return operator;
  }

  /**
   * For an operator with one task. Flink cannot restore records in flight there once the job has
   * one task too, so a checkpoint holds none.
   */
  public static <T> DataStream<T> toOneTask(DataStream<T> input) {
    return Exchanges.aligned(input.rebalance());
  }
}
