package io.pplflink.internal.unstable;

import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;

/**
 * Gives an operator the parallelism of its input. The public setter would also fix it, where the
 * batch scheduler was free to choose that of the input.
 */
public final class Parallelism {
  public static final int HIGHEST = Transformation.UPPER_BOUND_MAX_PARALLELISM;

  private Parallelism() {}

  public static void follow(DataStream<?> input, DataStream<?> operator) {
    follow(input, operator.getTransformation());
  }

  public static void follow(DataStream<?> input, DataStreamSink<?> sink) {
    follow(input, sink.getTransformation());
  }

  private static void follow(DataStream<?> input, Transformation<?> next) {
    next.setParallelism(
        input.getParallelism(), input.getTransformation().isParallelismConfigured());
  }
}
