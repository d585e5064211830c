package io.pplflink.internal.parallel;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.RowSink;

/** One thread's way into a consumer of rows. */
public record RowLane(RowSink rows, ErrorReporter errors, Runnable cut) {
  /** A lane on the consumer's own thread, where nothing is held back. */
  public static RowLane direct(RowSink rows, ErrorReporter errors) {
    return new RowLane(rows, errors, () -> {});
  }

  /** The same lane, entered through another sink. */
  public RowLane from(RowSink entrance) {
    return new RowLane(entrance, errors, cut);
  }
}
