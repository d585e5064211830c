package io.pplflink.internal.explorer.view;

import io.pplflink.internal.row.RowSink;
import java.util.List;

/** Takes the rows of a run on one thread, and tells another what has changed. */
public interface RowView extends RowSink {
  /** What the page has not been told yet. */
  List<PageUpdate> news();

  /** Whether further rows would change nothing. */
  default boolean isFull() {
    return false;
  }
}
