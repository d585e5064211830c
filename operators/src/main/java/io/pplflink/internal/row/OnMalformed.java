package io.pplflink.internal.row;

import io.pplflink.diagnostic.PplException;

/** What becomes of a record that is not valid in its format, its declared types or the limits. */
public enum OnMalformed {
  /** It goes on, with its complete fields, {@code _raw} and {@code _error}. */
  KEEP,
  /** It goes to the dead-letter sink instead. */
  DEAD_LETTER,
  /** It ends the job. */
  FAIL;

  /** What ends a query whose source has {@code on_malformed: fail}. */
  public static PplException failure(String origin, String reason) {
    return PplException.runtime("malformed record in " + origin + ": " + reason, null)
        .withHint("to go on past such records, set on_malformed to keep or dead-letter");
  }
}
