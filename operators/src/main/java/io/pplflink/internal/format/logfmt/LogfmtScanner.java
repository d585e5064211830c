package io.pplflink.internal.format.logfmt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.format.json.Utf8;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWords;
import java.util.function.BiConsumer;

/**
 * Reads a line of nothing but pairs from its bytes, and builds only the selected values. It leaves
 * to {@link Logfmt} every line that has a flag, a control character, a no-break space, a key
 * outside ASCII or a fault.
 */
public final class LogfmtScanner {
  private static final int NOT_READ = JsonScanner.NOT_READ;

  private LogfmtScanner() {}

  /**
   * Gives the selected pairs, some perhaps of a line that it then leaves.
   *
   * @param bytes has a line break after {@code from}, and {@link ByteSearch#PADDING} after that
   * @return the index of the line's break, or {@link JsonScanner#NOT_READ}
   */
  public static int readLine(
      byte[] bytes, int from, Selection selection, BiConsumer<String, Object> out) {
    int at = from;
    do {
      int equals = keyEnd(bytes, at);
      if (equals == at || bytes[equals] != '=') {
        return NOT_READ;
      }
      int start = equals + 1;
      int end = bytes[start] == '"' ? quotedEnd(bytes, start + 1) : bareEnd(bytes, start);
      if (end == NOT_READ) {
        return NOT_READ;
      }
      String key = selection.selected(bytes, at, equals);
      if (key != null) {
        out.accept(key, value(bytes, start, end));
      }
      at = end;
      while (bytes[at] == ' ') {
        at++;
      }
    } while (bytes[at] != '\n' && bytes[at] != '\r');
    return at;
  }

  private static Object value(byte[] bytes, int from, int to) {
    String written = new String(bytes, from, to - from, UTF_8);
    return bytes[from] == '"' ? Logfmt.unquote(written) : new UntypedText(written);
  }

  private static int keyEnd(byte[] bytes, int from) {
    for (int at = from; ; at += Long.BYTES) {
      long word = ByteWords.get(bytes, at);
      long marks =
          ByteSearch.marksOfInvisible(word)
              | ByteSearch.marks(word, '=')
              | ByteSearch.marks(word, '"')
              | ByteSearch.marks(word, '\\');
      if (marks != 0) {
        return at + ByteSearch.firstMarked(marks);
      }
    }
  }

  private static int bareEnd(byte[] bytes, int from) {
    int at = from;
    while (at != NOT_READ) {
      long marks = ByteSearch.marksOfInvisible(ByteWords.get(bytes, at));
      at += ByteSearch.firstMarked(marks);
      if (marks != 0) {
        if (bytes[at] >= 0) {
          return at;
        }
        at = characterEnd(bytes, at);
      }
    }
    return NOT_READ;
  }

  private static int quotedEnd(byte[] bytes, int from) {
    int at = from;
    while (at != NOT_READ) {
      at = ByteSearch.plainTextEnd(bytes, at);
      if (bytes[at] == '"') {
        return at + 1;
      }
      at = bytes[at] == '\\' && bytes[at + 1] >= ' ' ? at + 2 : characterEnd(bytes, at);
    }
    return NOT_READ;
  }

  /** The index after a valid character outside ASCII. */
  private static int characterEnd(byte[] bytes, int at) {
    if (bytes[at] == (byte) 0xC2 && bytes[at + 1] == (byte) Logfmt.NO_BREAK_SPACE) {
      return NOT_READ;
    }
    int end = Utf8.characterEnd(bytes, at, bytes.length);
    return end == Utf8.NONE ? NOT_READ : end;
  }
}
