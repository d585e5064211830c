package io.pplflink.internal.output.text;

import java.io.Serializable;

/**
 * How a result is written.
 *
 * @param width the columns of the terminal that a text table has to fit, or {@link #ANY_WIDTH}
 * @param rawCsv whether CSV keeps text that a spreadsheet would run as a formula
 */
public record OutputStyle(ResultFormat format, int width, boolean rawCsv) implements Serializable {
  public static final int ANY_WIDTH = 0;

  public static OutputStyle of(ResultFormat format) {
    return new OutputStyle(format, ANY_WIDTH, false);
  }
}
