package io.pplflink.internal.runtime;

import io.pplflink.internal.unstable.Parallelism;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;

/** Adds sinks to a job. */
public final class Sinks {
  private Sinks() {}

  /** In the tasks of its input: a rebalance would tear windows apart, and reorder changes. */
  public static <T> DataStreamSink<T> beside(DataStream<T> input, Sink<T> sink, OperatorName name) {
    DataStreamSink<T> end = input.sinkTo(sink).uid(name.id()).name(name.label());
    Parallelism.follow(input, end);
    return end;
  }
}
