package io.pplflink.internal.format.csv;

import io.pplflink.internal.format.Framing;

/** A record is a line, but a line break inside a quoted cell does not end it. */
final class CsvFraming extends Framing {
  private final char separator;
  private boolean quoted;

  /** Whether a quote here opens a cell, or is the second of a doubled one. */
  private boolean quoteCounts;

  CsvFraming(char separator) {
    this.separator = separator;
  }

  @Override
  public boolean find(byte[] bytes, int from, int to, boolean last) {
    quoted = false;
    quoteCounts = true;
    int after = skipRest(bytes, from, to);
    if (after != NOT_ENDED) {
      return found(from, after - 1, after);
    }
    return (last && from < to) ? found(from, to, to) : unfinished(from);
  }

  @Override
  public int skipRest(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      byte next = bytes[at];
      if (quoted) {
        quoted = next != '"';
      } else if (next == '\n' || next == '\r') {
        return at + 1;
      } else if (next == '"' && quoteCounts) {
        quoted = true;
      } else {
        quoteCounts = next == separator || (quoteCounts && next == ' ');
      }
    }
    return NOT_ENDED;
  }
}
