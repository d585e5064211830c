package io.pplflink.internal.format;

/** How the records of a source are written. */
public enum Format {
  /**
   * Not given. A file's format is guessed from its start; any other record is read as JSON or, if
   * it is all pairs, as logfmt.
   */
  AUTO,
  JSON,
  LOGFMT,
  /** Only for files, whose header names the columns. */
  CSV,
  /** The record's text is its one field, {@code _raw}. */
  TEXT,
  /** Only for files. */
  PARQUET
}
