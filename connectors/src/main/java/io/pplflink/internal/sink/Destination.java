package io.pplflink.internal.sink;

import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;

/** Where a job writes its result. */
public interface Destination {
  /** What it is, for messages, as in "the topic 'errors'". Never holds a secret. */
  String describe();

  /** Whether it can write nothing before a table is complete. */
  boolean needsTables();

  /** Whether its readers see all rows in one order. */
  default boolean showsOrder() {
    return true;
  }

  /** Whether several tasks may write one window. */
  default WindowLayout layout() {
    return WindowLayout.FILE;
  }

  /** Whether what it writes shows only after a checkpoint, or at the end of the input. */
  boolean commits();

  /** Fails if it plainly cannot be written. */
  default void verify() {}

  /** Whether it can take rows that replace earlier ones. */
  boolean takesChanges();

  /** One that takes rows one by one. */
  interface OfRows extends Destination {
    /** Ends a job in this destination. */
    DataStreamSink<?> write(DataStream<Row> rows, ResultShape result, OperatorName name);
  }

  /** One that takes closed windows, on every task. */
  interface OfWindows extends Destination {
    /** Ends a job in this destination. */
    DataStreamSink<?> write(WindowGathering windows, OperatorName name);
  }
}
