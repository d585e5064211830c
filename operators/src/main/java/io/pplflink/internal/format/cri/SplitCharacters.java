package io.pplflink.internal.format.cri;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.Utf8;
import io.pplflink.internal.format.log.Cursor;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Carries bytes that are no whole character through text, each as a lone low surrogate. */
final class SplitCharacters {
  private static final int FIRST = 0xDC00;

  private SplitCharacters() {}

  static String decode(byte[] bytes) {
    var text = new StringBuilder(bytes.length);
    for (byte next : bytes) {
      text.append((char) (next < 0 ? FIRST + (next & 0xFF) : next));
    }
    return text.toString();
  }

  /**
   * The text with such bytes read again, now that they are together; null if they are not UTF-8.
   */
  static @Nullable String mend(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (isByte(text, at)) {
        byte[] bytes = encode(text);
        return Utf8.firstInvalid(bytes, 0, bytes.length) == Utf8.NONE
            ? new String(bytes, UTF_8)
            : null;
      }
    }
    return text;
  }

  /** The same, with U+FFFD for what is not UTF-8. */
  static String replace(String text) {
    return new String(encode(text), UTF_8);
  }

  private static byte[] encode(String text) {
    var bytes = new ByteArrayOutputStream(text.length());
    int from = 0;
    for (int at = 0; at < text.length(); at++) {
      if (isByte(text, at)) {
        bytes.writeBytes(text.substring(from, at).getBytes(UTF_8));
        bytes.write(text.charAt(at) - FIRST);
        from = at + 1;
      }
    }
    bytes.writeBytes(text.substring(from).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  private static boolean isByte(String text, int at) {
    return (text.charAt(at) & 0xFF80) == FIRST + 0x80
        && !Character.isHighSurrogate(Cursor.charAt(text, at - 1));
  }
}
