package io.pplflink.internal.value;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads lengths of time as programs print them. */
public final class Durations {
  /** No longer text is a duration. */
  public static final int LONGEST = 100;

  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d++)(?:[.+-]| days?,? ))?(\\d++):([0-5]\\d):([0-5]\\d(?:\\.\\d++)?)");
  private static final Map<String, BigDecimal> UNITS = units();

  private Durations() {}

  /** The seconds of an interval, a duration's text or a number, which is seconds; else null. */
  public static @Nullable Double seconds(Object value) {
    if (value instanceof Interval interval) {
      Interval unit = new Interval(1, interval.unit());
      return unit.months() != 0 ? null : interval.amount() * (double) unit.micros() / 1e6;
    }
    Number number = Values.exactNumber(value);
    if (number == null && value instanceof String text) {
      number = parse(text);
    }
    return number == null || !Double.isFinite(number.doubleValue()) ? null : number.doubleValue();
  }

  /** The seconds in {@code 1h2m}, {@code 12 ms}, {@code PT1.5S} or {@code 01:02:03}, or null. */
  public static @Nullable BigDecimal parse(String written) {
    if (written.length() > LONGEST) {
      return null;
    }
    var text = new TextCursor(written.strip());
    boolean negative = text.peek() == '-';
    text.skipOneOf("+-");
    BigDecimal seconds =
        text.skipOneOf("Pp")
            ? iso(text)
            : written.indexOf(':') >= 0 ? clock(text.rest()) : withUnits(text);
    return seconds != null && negative ? seconds.negate() : seconds;
  }

  private static @Nullable BigDecimal withUnits(TextCursor text) {
    BigDecimal total = BigDecimal.ZERO;
    boolean first = true;
    do {
      BigDecimal amount = amount(text);
      text.skipSpaces();
      String name = text.word();
      BigDecimal unit = UNITS.get(name.toLowerCase(Locale.ROOT));
      // A lone 5M is months in a query, and a size in most logs.
      if (amount == null || unit == null || (first && name.equals("M") && text.atEnd())) {
        return null;
      }
      total = total.add(amount.multiply(unit));
      first = false;
      text.skip(',');
      text.skipSpaces();
      text.skip("and ");
    } while (!text.atEnd());
    return total;
  }

  /** ISO 8601, without years and months, which have no fixed length. */
  private static @Nullable BigDecimal iso(TextCursor text) {
    BigDecimal total = BigDecimal.ZERO;
    String allowed = "wd";
    do {
      allowed = text.skipOneOf("Tt") ? "hms" : allowed;
      boolean negative = text.skip('-');
      BigDecimal amount = amount(text);
      char name = Character.toLowerCase(text.peek());
      if (amount == null || allowed.indexOf(name) < 0) {
        return null;
      }
      text.skip(text.peek());
      BigDecimal part = amount.multiply(requireNonNull(UNITS.get(String.valueOf(name))));
      total = negative ? total.subtract(part) : total.add(part);
    } while (!text.atEnd());
    return total;
  }

  private static @Nullable BigDecimal clock(String text) {
    Matcher parts = CLOCK.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    BigDecimal total = new BigDecimal(parts.group(1) == null ? "0" : parts.group(1));
    for (int i = 2; i <= 4; i++) {
      total =
          total.multiply(BigDecimal.valueOf(i == 2 ? 24 : 60)).add(new BigDecimal(parts.group(i)));
    }
    return total;
  }

  /** A decimal with no sign, whose exponent has two digits at most. */
  static @Nullable BigDecimal amount(TextCursor text) {
    int start = text.position();
    int digits = text.digitsAhead();
    text.moveTo(start + digits);
    if (text.skip('.')) {
      digits += text.digitsAhead();
      text.moveTo(text.position() + text.digitsAhead());
    }
    int end = text.position();
    if (text.skipOneOf("eE")) {
      text.skipOneOf("+-");
      if (text.number(1, 2) == TextCursor.NONE) {
        text.moveTo(end);
      }
    }
    return digits == 0 ? null : new BigDecimal(text.since(start));
  }

  private static Map<String, BigDecimal> units() {
    Map<String, BigDecimal> units = new HashMap<>();
    Map.of(
            "1e-9", "ns nsec nsecs nanos nanosecond nanoseconds",
            "1e-6", "us \u00B5s \u03BCs usec usecs micros microsecond microseconds",
            "1e-3", "ms msec msecs millis millisecond milliseconds",
            "1", "s sec secs second seconds",
            "60", "m min mins minute minutes",
            "3600", "h hr hrs hour hours",
            "86400", "d day days",
            "604800", "w wk week weeks")
        .forEach(
            (seconds, names) ->
                List.of(names.split(" "))
                    .forEach(name -> units.put(name, new BigDecimal(seconds))));
    return Map.copyOf(units);
  }
}
