package io.pplflink.internal.function.scalar;

import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/**
 * Types. {@code cast(value as type)} converts to any type that a source can declare: a fraction is
 * cut off, a boolean is 1 or 0, and a value that does not fit is null.
 */
public final class Typing {
  private static final int DECIMAL = 10;

  /** The ways to print a number. */
  enum Format {
    BINARY,
    HEX,
    COMMAS,
    DURATION,
    DURATION_MILLIS
  }

  private Typing() {}

  /** The name of the type: the plan's or, for a dynamic value, its own. */
  @PplFunction(name = "typeof", example = "typeof(1.5)", gives = "DOUBLE")
  static Expr typeOf(Expr value) {
    if (value.type() != BasicType.ANY) {
      return Constant.of(name(value.type()));
    }
    return Computed.pure(
        BasicType.STRING,
        List.of(value),
        (operands, context) -> row -> name(Values.typeOf(operands[0].evaluate(row))));
  }

  /** The value as text. A boolean is {@code TRUE} or {@code FALSE}; arrays and objects are JSON. */
  @PplFunction(name = "tostring", example = "tostring(1 = 1)", gives = "TRUE")
  static String toText(Object value) {
    return Casts.text(value);
  }

  /**
   * A number as {@code 'binary'}, {@code 'hex'}, with {@code 'commas'} and two decimals at most, or
   * as HH:MM:SS from seconds ({@code 'duration'}) or milliseconds ({@code 'duration_millis'}).
   * Other values ignore the format.
   */
  @PplFunction(
      name = "tostring",
      example = "tostring(1234567.891, 'commas')",
      gives = "1,234,567.89")
  static String toText(Object value, Format format) {
    Number number = Values.exactNumber(value);
    if (number == null) {
      return toText(value);
    }
    var exact = new BigDecimal(Numbers.print(number));
    return switch (format) {
      case BINARY -> exact.toBigInteger().toString(2);
      case HEX -> exact.toBigInteger().toString(16);
      case COMMAS -> {
        BigDecimal cents = exact.setScale(2, RoundingMode.HALF_UP).stripTrailingZeros();
        yield String.format(Locale.ROOT, "%,." + Math.max(0, cents.scale()) + "f", cents);
      }
      case DURATION -> duration(exact);
      case DURATION_MILLIS -> duration(exact.movePointLeft(3));
    };
  }

  /** The number that decimal text spells, or null. */
  @PplFunction(name = "tonumber", example = "tonumber('4598.5')", gives = "4598.5")
  static double toNumber(double text) {
    return text;
  }

  /** The number that text spells in a base from 2 to 36, or null. */
  @PplFunction(name = "tonumber", example = "tonumber('FA34', 16)", gives = "64052.0")
  static double toNumber(String text, int base) {
    Number number =
        base == DECIMAL
            ? Numbers.parse(text)
            : (Number) Long.parseLong(text.strip(), Maths.checkedBase(base));
    if (number == null) {
      throw new IllegalArgumentException("'" + text + "' is not a number");
    }
    return number.doubleValue();
  }

  private static String name(Type type) {
    return type.label().toUpperCase(Locale.ROOT);
  }

  private static String duration(BigDecimal seconds) {
    long whole = seconds.toBigInteger().longValueExact();
    long size = Math.absExact(whole);
    return String.format(
        Locale.ROOT,
        "%s%02d:%02d:%02d",
        whole < 0 ? "-" : "",
        size / 3600,
        size / 60 % 60,
        size % 60);
  }
}
