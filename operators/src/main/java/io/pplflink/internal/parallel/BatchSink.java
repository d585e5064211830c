package io.pplflink.internal.parallel;

import io.pplflink.internal.row.RowSink;

/** A sink for one thread, to which other threads can bring rows in batches. */
public interface BatchSink extends RowSink {
  /** Any thread may call it. */
  Batcher newBatcher();
}
