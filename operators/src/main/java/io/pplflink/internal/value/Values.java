package io.pplflink.internal.value;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a value as the kind of thing that is needed. Null means that it does not fit. */
public final class Values {
  private Values() {}

  /**
   * Whether the value is text, a number or a boolean. Code that runs for each row asks this first,
   * because Java 17 is slow to find that an object lacks an interface such as {@code List}.
   */
  public static boolean isPlain(@Nullable Object value) {
    return value instanceof String || value instanceof Number || value instanceof Boolean;
  }

  /** The type that this value has by itself. */
  public static Type typeOf(@Nullable Object value) {
    if (value == null || value == MISSING) {
      return BasicType.NULL;
    } else if (value instanceof String) {
      return BasicType.STRING;
    } else if (value instanceof Number) {
      return value instanceof Double ? BasicType.DOUBLE : BasicType.BIGINT;
    } else if (value instanceof Boolean) {
      return BasicType.BOOLEAN;
    } else if (value instanceof LocalDateTime) {
      return BasicType.TIMESTAMP;
    } else if (value instanceof LocalDate) {
      return BasicType.DATE;
    } else if (value instanceof LocalTime) {
      return BasicType.TIME;
    } else if (value instanceof Ip) {
      return BasicType.IP;
    } else if (value instanceof Interval) {
      return BasicType.INTERVAL;
    }
    return value instanceof List ? new ArrayType(BasicType.ANY) : BasicType.STRUCT;
  }

  /** The value as it is printed. Arrays and objects are JSON. */
  public static String text(Object value) {
    if (value instanceof String text) {
      return text;
    } else if (value instanceof Number number) {
      return Numbers.print(number);
    } else if (value instanceof LocalDateTime time) {
      return Times.print(time);
    } else if (value instanceof LocalTime time) {
      return Times.print(time);
    }
    return !isPlain(value) && (value instanceof List || value instanceof Map)
        ? JsonOutput.PLAIN.text(value)
        : value.toString();
  }

  /** The value for a function of text, which prints a number but takes no array or object. */
  public static @Nullable String scalarText(Object value) {
    return isPlain(value) || !(value instanceof List || value instanceof Map) ? text(value) : null;
  }

  /** The value for arithmetic, which reads numeric text as a double. */
  public static @Nullable Number number(@Nullable Object value) {
    if (value instanceof Long || value instanceof Double) {
      return (Number) value;
    }
    Number exact = exactNumber(value);
    return exact == null ? null : exact.doubleValue();
  }

  /** The value for comparing with a number, which loses no digit of numeric text. */
  public static @Nullable Number exactNumber(@Nullable Object value) {
    if (value instanceof Number number) {
      return number;
    }
    return value instanceof String text ? Numbers.parse(text) : null;
  }

  /** The value as an integer, if it is a whole number that a long holds. */
  public static @Nullable Long integer(@Nullable Object value) {
    Number number = exactNumber(value);
    if (number instanceof Double real && real == Math.rint(real) && Math.abs(real) < 0x1p63) {
      return real.longValue();
    }
    return number instanceof Long whole ? whole : null;
  }

  /** The value as a condition: a boolean, or the text of one. */
  public static @Nullable Boolean truth(@Nullable Object value) {
    if (value instanceof String text
        && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
      return Boolean.valueOf(text);
    }
    return value instanceof Boolean truth ? truth : null;
  }

  public static @Nullable Ip ip(@Nullable Object value) {
    if (value instanceof Ip ip) {
      return ip;
    }
    return value instanceof String text ? Ip.parse(text) : null;
  }

  /** The elements of an array; any other value is its own only element, and null has none. */
  @SuppressWarnings("unchecked") // Every list among the values holds values.
  public static List<@Nullable Object> elements(@Nullable Object value) {
    if (value == null || value == MISSING) {
      return List.of();
    }
    return !isPlain(value) && value instanceof List
        ? (List<@Nullable Object>) value
        : List.of(value);
  }

  /** The members of an object, or null if the value is not one. */
  @SuppressWarnings("unchecked") // Every map among the values goes from text to values.
  public static @Nullable Map<String, @Nullable Object> members(@Nullable Object value) {
    return !isPlain(value) && value instanceof Map ? (Map<String, @Nullable Object>) value : null;
  }

  /** Both values in one flat array, as when a name gets a second value. */
  public static List<@Nullable Object> append(@Nullable Object first, @Nullable Object second) {
    List<@Nullable Object> all = new ArrayList<>();
    for (Object value : Arrays.asList(first, second)) {
      all.addAll(value == null ? Collections.singletonList(null) : elements(value));
    }
    return all;
  }
}
