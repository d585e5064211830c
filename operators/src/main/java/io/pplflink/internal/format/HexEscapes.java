package io.pplflink.internal.format;

import io.pplflink.internal.format.text.Escapes;
import io.pplflink.internal.value.JsonOutput;

/** nginx writes a byte that JSON must escape, or that is not ASCII, as {@code \x22}. */
final class HexEscapes {
  private HexEscapes() {}

  /** The text with JSON's own escapes in their place. */
  static String toJson(String text) {
    var json = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      int end = Escapes.hexRunEnd(text, at);
      if (end > at) {
        String quoted = JsonOutput.PLAIN.text(Escapes.hexRun(text, at, end));
        json.append(quoted, 1, quoted.length() - 1);
      } else {
        end = Math.min(text.length(), at + (text.charAt(at) == '\\' ? 2 : 1));
        json.append(text, at, end);
      }
      at = end;
    }
    return json.toString();
  }
}
