package io.pplflink.internal.format.json;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.SoughtText;

/** Finds the end of a line and seeks a text in it, in one pass that does not read its JSON. */
public final class LineSearch {
  /** What a search gives for a line that may hold the text. */
  public static final int PERHAPS = -1;

  private LineSearch() {}

  /**
   * The index of the line's break, if nothing that is read from the line can hold the text. A line
   * with a control character, a faulty escape or invalid UTF-8 gives {@link #PERHAPS}.
   *
   * @param bytes has a line break after {@code from}, and {@link ByteSearch#PADDING} after that
   */
  public static int endWithout(SoughtText text, byte[] bytes, int from) {
    int at = from;
    while (true) {
      at = text.nextOfNote(bytes, at, bytes.length);
      if (JsonValidator.isLineBreak(bytes[at])) {
        return at;
      }
      at = after(text, bytes, at);
      if (at == PERHAPS) {
        return PERHAPS;
      }
    }
  }

  private static int after(SoughtText text, byte[] bytes, int at) {
    byte first = bytes[at];
    if ((first >= 0 && first < ' ') || text.mayStartAt(bytes, at, bytes.length)) {
      return PERHAPS;
    } else if (first < 0) {
      int next = Utf8.characterEnd(bytes, at, bytes.length);
      return next == Utf8.NONE ? PERHAPS : next;
    } else if (first != '\\') {
      return at + 1;
    }
    // An escape's letter is searched too: it is in the text of an object, and in _raw.
    return switch (bytes[at + 1]) {
      case '\\', '"', '/' -> at + 2;
      case 'n', 'r', 't', 'u' -> at + 1;
      default -> PERHAPS;
    };
  }
}
