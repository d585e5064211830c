package io.pplflink.internal.step.index;

import io.pplflink.internal.row.Row;

/** A part of a {@link FilterIndex}. */
interface Probe {
  /** Adds those of its filters that the row may pass. */
  void find(Row row, Candidates out);
}
