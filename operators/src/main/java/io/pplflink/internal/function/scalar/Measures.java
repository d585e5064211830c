package io.pplflink.internal.function.scalar;

import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.value.Durations;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Sizes;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Numbers with units. All but the first two are the conversions of the {@code convert} command,
 * which work in any expression too.
 */
public final class Measures {
  private static final String NUMBER = "([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)";
  private static final Pattern LEADING = Pattern.compile(NUMBER + ".*", Pattern.DOTALL);
  private static final Pattern WHOLE = Pattern.compile(NUMBER);
  private static final Pattern MEMORY = Pattern.compile(NUMBER + "([kKmMgG]?)");
  private static final Pattern DURATION =
      Pattern.compile("(?:(\\d{1,9})\\+)?([01]?\\d|2[0-3]):([0-5]?\\d):([0-5]?\\d)");
  private static final Pattern MINUTES =
      Pattern.compile("(?:(\\d{1,9}):)?([0-5]?\\d(?:\\.\\d++)?)");

  private Measures() {}

  /**
   * The seconds in a text of up to 100 characters such as {@code 1h2m}, {@code 250us}, {@code 12
   * ms}, {@code 2 minutes}, {@code PT1.5S} or {@code 00:01:02.5}, or in an interval. A number is
   * taken to be seconds.
   */
  @PplFunction(name = "duration", example = "duration('1m3.5s')", gives = "63.5")
  static double duration(Object value) {
    Double seconds = Durations.seconds(value);
    if (seconds == null) {
      throw new IllegalArgumentException(
          JsonOutput.PLAIN.text(value) + " is not a duration such as 250ms");
    }
    return seconds;
  }

  /**
   * The bytes in a size of up to 100 characters. {@code kB}, {@code MB} and so on count in
   * thousands; {@code KiB}, {@code Ki} and a bare {@code K} in 1024s. {@code Mb} means bits, and
   * gives null. A number is taken to be bytes.
   */
  @PplFunction(name = "bytes", example = "bytes('1.5 MiB')", gives = "1572864")
  static long bytes(Object value) {
    Long bytes = Sizes.bytes(value);
    if (bytes == null) {
      throw new IllegalArgumentException(
          JsonOutput.PLAIN.text(value) + " is not a size such as 512 KiB");
    }
    return bytes;
  }

  /** {@code memk} for a size with k, m or g, and otherwise {@code num}. */
  @PplFunction(name = "auto", example = "auto('2m')", gives = "2048.0")
  static double auto(String text) {
    return MEMORY.matcher(text.strip()).matches() ? kilobytes(text) : number(text);
  }

  /** The number at the start of the text. If the text has no letters, commas are skipped. */
  @PplFunction(name = "num", example = "num('1,234')", gives = "1234.0")
  static double number(String text) {
    return leading(text.chars().anyMatch(Character::isLetter) ? text : text.replace(",", ""));
  }

  /** The number that is left without the commas. */
  @PplFunction(name = "rmcomma", example = "rmcomma('1,234.5')", gives = "1234.5")
  static double withoutCommas(String text) {
    return Double.parseDouble(parts(WHOLE, text.replace(",", ""), "a number").group(1));
  }

  /** The number at the start of the text, up to a unit or a comma. */
  @PplFunction(name = "rmunit", example = "rmunit('212 ms')", gives = "212.0")
  static double leading(String text) {
    return Double.parseDouble(parts(LEADING, text, "a number with a unit").group(1));
  }

  /** A size in kilobytes, from a number with k, m, g or no unit. */
  @PplFunction(name = "memk", example = "memk('1.5g')", gives = "1572864.0")
  static double kilobytes(String text) {
    Matcher size = parts(MEMORY, text, "a size such as 512k");
    return Math.scalb(
        Double.parseDouble(size.group(1)),
        10 * "kmg".indexOf(size.group(2).toLowerCase(Locale.ROOT)));
  }

  /** Seconds, from {@code [D+]HH:MM:SS}. A number stays as it is. */
  @PplFunction(name = "dur2sec", example = "dur2sec('01:23:45')", gives = "5025.0")
  static double durationInSeconds(String text) {
    Number plain = Numbers.parse(text);
    if (plain != null) {
      return plain.doubleValue();
    }
    Matcher time = parts(DURATION, text, "a duration such as 01:23:45");
    return ((part(time, 1) * 24 + part(time, 2)) * 60 + part(time, 3)) * 60 + part(time, 4);
  }

  /** Seconds, from {@code [MM:]SS.SSS}. */
  @PplFunction(name = "mstime", example = "mstime('03:45.5')", gives = "225.5")
  static double minutesInSeconds(String text) {
    Number plain = Numbers.parse(text);
    if (plain != null) {
      return plain.doubleValue();
    }
    Matcher time = parts(MINUTES, text, "a duration such as 03:45.5");
    return part(time, 1) * 60 + part(time, 2);
  }

  private static double part(Matcher match, int group) {
    return match.group(group) == null ? 0 : Double.parseDouble(match.group(group));
  }

  private static Matcher parts(Pattern form, String text, String what) {
    Matcher match = form.matcher(text.strip());
    if (!match.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not " + what);
    }
    return match;
  }
}
