package io.pplflink.internal.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.Utf8;
import java.util.HexFormat;

/** Reads the backslash escapes that web servers and Zeek write. */
public final class Escapes {
  private static final int HEX_LENGTH = "\\x22".length();

  private Escapes() {}

  /** Reads {@code \x22}, {@code \"} and {@code \\}. Any other backslash stays. */
  public static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    var plain = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      int end = hexRunEnd(text, at);
      if (end > at) {
        plain.append(hexRun(text, at, end));
        at = end;
      } else {
        at += text.startsWith("\\\"", at) || text.startsWith("\\\\", at) ? 1 : 0;
        plain.append(text.charAt(at++));
      }
    }
    return plain.toString();
  }

  /** The index after the hex escapes that start here, if any do. */
  public static int hexRunEnd(String text, int from) {
    int at = from;
    while (at + HEX_LENGTH <= text.length()
        && text.startsWith("\\x", at)
        && HexFormat.isHexDigit(text.charAt(at + 2))
        && HexFormat.isHexDigit(text.charAt(at + 3))) {
      at += HEX_LENGTH;
    }
    return at;
  }

  /** The escaped bytes as UTF-8 or, if they are not that, as Latin-1, which loses none. */
  public static String hexRun(String text, int from, int to) {
    byte[] bytes = new byte[(to - from) / HEX_LENGTH];
    for (int i = 0; i < bytes.length; i++) {
      int digits = from + i * HEX_LENGTH + 2;
      bytes[i] = (byte) HexFormat.fromHexDigits(text, digits, digits + 2);
    }
    return new String(
        bytes, Utf8.firstInvalid(bytes, 0, bytes.length) == Utf8.NONE ? UTF_8 : ISO_8859_1);
  }
}
