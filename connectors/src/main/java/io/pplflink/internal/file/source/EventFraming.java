package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.Framing;
import io.pplflink.internal.regex.Regex;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.value.ByteSearch;

/** A record is a line that starts with a pattern, and the lines after it that do not. */
final class EventFraming extends Framing {
  // The pattern sees only the start of a line, so that a long one need not be whole.
  private static final int BYTES_MATCHED = 256;

  private final Regex eventStart;

  EventFraming(String eventStart, Limits limits) {
    this.eventStart = Regex.compile(eventStart, limits);
  }

  @Override
  public boolean find(byte[] bytes, int from, int to, boolean last) {
    int start = skipBreaks(bytes, from, to);
    int end = ByteSearch.lineEnd(bytes, start, to);
    for (int line = skipBreaks(bytes, end, to); line < to; line = skipBreaks(bytes, end, to)) {
      int lineEnd = ByteSearch.lineEnd(bytes, line, to);
      boolean canTell = last || lineEnd < to || lineEnd - line >= BYTES_MATCHED;
      if (canTell && startsEvent(bytes, line, lineEnd)) {
        return found(start, end, line);
      }
      end = lineEnd;
    }
    return (last && start < to) ? found(start, end, to) : unfinished(start);
  }

  private boolean startsEvent(byte[] bytes, int from, int to) {
    String head = new String(bytes, from, Math.min(to - from, BYTES_MATCHED), UTF_8);
    try {
      return eventStart.starts(head);
    } catch (Regex.TooMuchWork e) {
      // As a record of its own, the line cannot hide in another.
      return true;
    }
  }

  private static int skipBreaks(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && (bytes[at] == '\n' || bytes[at] == '\r')) {
      at++;
    }
    return at;
  }
}
