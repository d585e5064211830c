package io.pplflink.internal.output.text;

import java.io.IOException;
import java.io.Writer;

/** How a piece of text looks on a terminal that shows colour. Anywhere else it is plain. */
public enum TextColor {
  PLAIN(""),
  BOLD("1"),
  FAINT("2"),
  RED("1;31"),
  YELLOW("1;33"),
  CYAN("36");

  private final String code;

  TextColor(String code) {
    this.code = code;
  }

  public void write(Writer out, String text) throws IOException {
    if (this != PLAIN && out instanceof EscapingWriter terminal) {
      terminal.write(text, code);
    } else {
      out.write(text);
    }
  }
}
