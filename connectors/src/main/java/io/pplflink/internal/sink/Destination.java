package io.pplflink.internal.sink;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;
import org.jspecify.annotations.Nullable;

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

  /** Whether a failure would lose rows if the job took no checkpoints. */
  default boolean wantsCheckpoints() {
    return true;
  }

  /** Whether it writes to standard output. */
  default boolean printsRows() {
    return false;
  }

  /** The same destination; if it prints tables, with ones that fit this width. */
  default Destination fitting(int width) {
    return this;
  }

  /** Fails if it plainly cannot be written. */
  default void verify() {}

  /** Whether it can take rows that replace earlier ones. */
  boolean takesChanges();

  /** Whether it knows such rows by the fields that the query groups by, and so needs those. */
  default boolean keysChanges() {
    return true;
  }

  /** Whether it needs a {@link RowIdentity} with its rows. */
  default boolean needsIds() {
    return false;
  }

  /** Whether, as it is set, it can take dead letters, which come one by one. */
  default boolean takesDeadLetters() {
    return !needsTables();
  }

  /** Writes rows of {@link DeadLetters#LAYOUT}. */
  void writeDeadLetters(DataStream<Row> letters, OperatorName name);

  /**
   * Ends a job of many queries in this destination.
   *
   * @param rows those that come one by one, each with its {@link Row#query}; or null
   * @param windows the others
   */
  default void writeShared(
      @Nullable DataStream<Row> rows,
      ResultShape result,
      List<WindowGathering> windows,
      OperatorName name,
      Consumer<DataStream<Row>> refused) {
    if (rows != null) {
      ((OfRows) this).write(rows, result, name, refused);
    }
    for (WindowGathering gathering : windows) {
      ((OfWindows) this)
          .write(gathering, new OperatorName(gathering.name().id() + "/sink", name.label()));
    }
  }

  /** One that takes rows one by one. */
  interface OfRows extends Destination {
    /**
     * Ends a job in this destination.
     *
     * @param refused takes the dead letters of a destination that can refuse rows
     */
    DataStreamSink<?> write(
        DataStream<Row> rows,
        ResultShape result,
        OperatorName name,
        Consumer<DataStream<Row>> refused);

    @Override
    default void writeDeadLetters(DataStream<Row> letters, OperatorName name) {
      var expansion =
          new ColumnExpansion(
              DeadLetters.SCHEMA, DeadLetters.LAYOUT, Limits.DEFAULT.columns(), false);
      write(letters, new ResultShape(expansion, false, null), name, nowhereElse -> {});
    }
  }

  /** One that takes closed windows, on every task. */
  interface OfWindows extends Destination {
    /** Ends a job in this destination. */
    DataStreamSink<?> write(WindowGathering windows, OperatorName name);
  }
}
