package io.pplflink.internal.format.text;

/** Removes the ANSI codes that colour a line on a terminal. */
public final class Colours {
  private static final char ESCAPE = 0x1b;

  private Colours() {}

  /** The text with no control sequences of ECMA-48, and no {@code ESC ( B}, which tput writes. */
  public static String strip(String text) {
    int escape = text.indexOf(ESCAPE);
    if (escape < 0) {
      return text;
    }
    var plain = new StringBuilder(text.length());
    int kept = 0;
    for (; escape >= 0; escape = text.indexOf(ESCAPE, escape + 1)) {
      int end = sequenceEnd(text, escape);
      if (end > escape) {
        plain.append(text, kept, escape);
        kept = end;
      }
    }
    return plain.append(text, kept, text.length()).toString();
  }

  private static int sequenceEnd(String text, int escape) {
    if (text.startsWith("(B", escape + 1)) {
      return escape + 3;
    } else if (!text.startsWith("[", escape + 1)) {
      return escape;
    }
    int at = escape + 2;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '?') {
      at++;
    }
    return at < text.length() && text.charAt(at) >= '@' && text.charAt(at) <= '~' ? at + 1 : escape;
  }
}
