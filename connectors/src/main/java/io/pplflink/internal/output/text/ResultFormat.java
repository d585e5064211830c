package io.pplflink.internal.output.text;

import java.util.Locale;

/** The ways in which a result is written. */
public enum ResultFormat {
  /** Lined-up text, for people. */
  TABLE,
  CSV,
  /** A JSON object a line, written as the rows come. */
  JSONL,
  /** One line: {@code {"datarows":[{..}]}}. */
  JSON,
  /** One line: {@code {"schema":[..],"datarows":[[..]],"total":n,"size":n}}. */
  JDBC;

  /** The name that options and settings use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
