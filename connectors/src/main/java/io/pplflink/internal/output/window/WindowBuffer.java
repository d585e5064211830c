package io.pplflink.internal.output.window;

import io.pplflink.internal.row.Row;

/** Encoded rows of one window, in the task that has made them. */
interface WindowBuffer {
  void add(Row row);

  /** About the heap that its rows take. */
  int size();

  boolean isFull();

  /** Sends its rows, of which there is at least one, and is then empty. */
  void send(int shard);

  /** Called after the last {@link #send}. More rows of the window may come in another buffer. */
  default void end() {}
}
