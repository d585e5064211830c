package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pplflink.internal.value.ByteSearch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells JSON Lines from JSON that is laid out in some other way. */
public final class JsonLayout {
  private static final int BYTES_LOOKED_AT = 1 << 16;
  private static final Pattern FIRST_JSON =
      Pattern.compile("^[ \\t]*+(?:(\\[)\\s*+(?:\\{|]|\\z)|\\{)", Pattern.MULTILINE);
  private static final Pattern CONTINUATION = Pattern.compile("\\s*+[\",}]");

  private JsonLayout() {}

  /**
   * Whether the input that starts with these bytes needs {@link DocumentFraming}: its first JSON is
   * an array of objects, or an object that goes on in the next line.
   */
  public static boolean isSpreadOverLines(byte[] bytes, int from, int to) {
    int length = Math.min(to - from, BYTES_LOOKED_AT);
    String head = new String(bytes, from, length, ISO_8859_1);
    Matcher first = FIRST_JSON.matcher(head);
    if (!first.find()) {
      return false;
    } else if (first.group(1) != null) {
      return true;
    }
    int start = first.end() - 1;
    int lineEnd = ByteSearch.lineEnd(bytes, from + start, from + length) - from;
    var framing = new DocumentFraming();
    boolean whole = framing.find(bytes, from + start, from + length, false);
    if (whole && framing.end() - from <= lineEnd) {
      return false;
    }
    return head.substring(start, lineEnd).strip().equals("{")
        || CONTINUATION.matcher(head).region(lineEnd, length).lookingAt();
  }
}
