package io.pplflink.internal.output.text;

import java.io.IOException;
import java.io.Writer;

/**
 * Keeps any format from steering a terminal. What it spells out is a valid escape in JSON, where
 * such characters can only be inside strings.
 */
public final class EscapingWriter extends Writer {
  private final Writer out;

  private final boolean inColour;

  public EscapingWriter(Writer out) {
    this(out, false);
  }

  /** If it is {@code inColour}, text that is written with an {@link TextColor} gets its colour. */
  public EscapingWriter(Writer out, boolean inColour) {
    this.out = out;
    this.inColour = inColour;
  }

  void write(String text, String colourCode) throws IOException {
    out.write(inColour ? "\033[" + colourCode + "m" : "");
    write(text);
    out.write(inColour ? "\033[0m" : "");
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    int plainFrom = offset;
    for (int i = offset; i < offset + length; i++) {
      if (text[i] != '\n' && TerminalText.steers(text[i])) {
        out.write(text, plainFrom, i - plainFrom);
        out.write(TerminalText.escape(String.valueOf(text[i])));
        plainFrom = i + 1;
      }
    }
    out.write(text, plainFrom, offset + length - plainFrom);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
