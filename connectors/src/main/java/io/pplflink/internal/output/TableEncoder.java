package io.pplflink.internal.output;

import java.io.Closeable;
import java.io.IOException;

/** Takes the rows of one table. For one thread. */
public interface TableEncoder extends Closeable {
  /** Whether it must {@link #preview} every row before it can write the first. */
  default boolean needsPreview() {
    return false;
  }

  default void preview(Cells row) {}

  /** How many of the rows that it has taken are not passed on yet, if another can go on for it. */
  default long rowsHeld() {
    return 0;
  }

  /** Takes a row, whose cells are valid only during the call. */
  void write(Cells row) throws IOException;

  /** Writes all that is left. */
  void finish() throws IOException;

  /** Frees what it holds, whether or not it has finished. */
  @Override
  default void close() throws IOException {}
}
