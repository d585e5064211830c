package io.pplflink.internal.format;

import io.pplflink.internal.value.ByteSearch;

/**
 * Finds where records start and end. It remembers nothing from one record to the next, so reading
 * can resume at any record's offset.
 */
public abstract class Framing {
  /** What {@link #skipRest} gives if the record goes on past the bytes. */
  public static final int NOT_ENDED = -1;

  private int start;
  private int end;
  private int next;

  /**
   * Looks for the first record from {@code from} on. If there is no whole one, {@link #next} is
   * where the unfinished one starts.
   *
   * @param last whether no more bytes will follow
   */
  public abstract boolean find(byte[] bytes, int from, int to, boolean last);

  /**
   * After {@link #find} has given up on a record that is too long to hold: looks for its end in the
   * bytes that follow.
   *
   * @return the index after the record, or {@link #NOT_ENDED}
   */
  public int skipRest(byte[] bytes, int from, int to) {
    int lineEnd = ByteSearch.lineEnd(bytes, from, to);
    return lineEnd < to ? lineEnd + 1 : NOT_ENDED;
  }

  /** The index after the last whole record, or {@code from} if there is none. */
  public int wholeRecordsEnd(byte[] bytes, int from, int to) {
    int at = from;
    while (find(bytes, at, to, false)) {
      at = next;
    }
    return next;
  }

  public final int start() {
    return start;
  }

  public final int end() {
    return end;
  }

  /** Where to look for the record after this one. */
  public final int next() {
    return next;
  }

  protected final boolean found(int recordStart, int recordEnd, int after) {
    start = recordStart;
    end = recordEnd;
    next = after;
    return true;
  }

  protected final boolean unfinished(int recordStart) {
    next = recordStart;
    return false;
  }

  /** Frames the line that starts here. The LF of a CRLF is left over, and frames as blank. */
  protected final boolean line(byte[] bytes, int from, int to, boolean last) {
    int lineEnd = ByteSearch.lineEnd(bytes, from, to);
    if (lineEnd < to) {
      return found(from, lineEnd, lineEnd + 1);
    }
    return (last && from < to) ? found(from, to, to) : unfinished(from);
  }
}
