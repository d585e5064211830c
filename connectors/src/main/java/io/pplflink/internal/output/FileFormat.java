package io.pplflink.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;

/** Writes a window, or one task's part of it, as a file. */
public interface FileFormat extends Serializable {
  /** What follows the first dot of a file's name, as in {@code csv.gz}. */
  String extension();

  /** The type that a reader finds for a column, as {@code _SUCCESS} lists it. */
  default String typeOf(OutputColumn column) {
    return column.type().label();
  }

  /** Starts a file. The encoder may close the stream. */
  TableEncoder open(OutputTable table, OutputStream out) throws IOException;
}
