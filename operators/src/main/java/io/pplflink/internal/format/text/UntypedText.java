package io.pplflink.internal.format.text;

import io.pplflink.internal.value.Numbers;
import java.util.regex.Pattern;

/**
 * A value in a format that has no types. A declared field takes its text, and any other its value.
 */
public record UntypedText(String text) {
  private static final int MOST_EXACT_CHARACTERS = 17;
  private static final Pattern DECIMAL =
      Pattern.compile("-?(0|[1-9]\\d*)\\.\\d+([eE][-+]?\\d{1,2})?");

  /**
   * A number or a boolean if that loses nothing but zeros after a point: {@code 007} stays text.
   */
  public Object value() {
    if (text.equals("true") || text.equals("false")) {
      return Boolean.valueOf(text);
    }
    boolean decimal =
        text.length() <= MOST_EXACT_CHARACTERS
            && text.indexOf('.') > 0
            && DECIMAL.matcher(text).matches();
    Number number = decimal ? Numbers.parse(text) : Numbers.parseAsPrinted(text);
    return number == null ? text : number;
  }
}
