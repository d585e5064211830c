package io.pplflink.internal.parallel;

import io.pplflink.internal.row.RowSink;

/** Takes rows on a thread of its own, and does as much with them as it can do there. */
public interface Batcher extends RowSink {
  /** Ends a batch, and gives what is left to do with its rows, on the thread that they are for. */
  Runnable cut();
}
