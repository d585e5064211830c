package io.pplflink.internal.output.text;

import java.util.HexFormat;
import org.jline.utils.WCWidth;

/** Text from the data as a terminal shows it. */
public final class TerminalText {
  private TerminalText() {}

  /** The text on one line, with every character that could steer a terminal spelled out. */
  public static String escape(String text) {
    if (text.chars().noneMatch(TerminalText::steers)) {
      return text;
    }
    var plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> plain.append("\\n");
        case '\r' -> plain.append("\\r");
        case '\t' -> plain.append("\\t");
        default -> plain.append(steers(c) ? "\\u" + HexFormat.of().toHexDigits(c) : c);
      }
    }
    return plain.toString();
  }

  /** Whether a character is a control, a line separator, or one that reorders the text after it. */
  public static boolean steers(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** The terminal columns that escaped text takes. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      width += width(text.codePointAt(i));
    }
    return width;
  }

  /** Escaped text in no more than this many columns, ending in an ellipsis if it had to be cut. */
  public static String cut(String text, int most) {
    if (width(text) <= most) {
      return text;
    }
    int end = 0;
    for (int used = width(text.codePointAt(0)); used < most; used += width(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end) + "…";
  }

  private static int width(int codePoint) {
    return codePoint < 0x7F ? 1 : Math.max(0, WCWidth.wcwidth(codePoint));
  }
}
