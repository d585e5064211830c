package io.pplflink.internal.output;

import java.io.Closeable;
import java.io.IOException;

/** Takes the rows of one table. For one thread. */
public interface TableEncoder extends Closeable {
  /** Takes a row, whose cells are valid only during the call. */
  void write(Cells row) throws IOException;

  /** Writes all that is left. */
  void finish() throws IOException;

  /** Frees what it holds, whether or not it has finished. */
  @Override
  default void close() throws IOException {}
}
