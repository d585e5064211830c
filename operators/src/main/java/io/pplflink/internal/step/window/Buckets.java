package io.pplflink.internal.step.window;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Conversions;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The start of the bucket that a value falls into, as {@code span} gives it. */
public final class Buckets {
  private Buckets() {}

  /** Buckets of time. A date or a time of day keeps its type. */
  public static Expr ofTime(Expr value, Interval length) {
    var calendar = new Windows.Calendar(length);
    Type type = value.type().isTemporal() ? value.type() : BasicType.TIMESTAMP;
    return DerivedExpressions.of(
        type,
        List.of(value),
        (values, errors) -> {
          LocalDateTime time =
              values[0] instanceof LocalTime clock
                  ? clock.atDate(LocalDate.EPOCH)
                  : Times.read(values[0]);
          if (time == null) {
            return failedConversion(values[0], "a time", errors);
          }
          return Conversions.convert(
              Times.fromMillis(calendar.start(Times.toMillis(time))), type, ZoneOffset.UTC);
        });
  }

  /** Buckets of numbers, from zero. Integers in buckets of a whole width stay integers. */
  public static Expr ofNumbers(Expr value, Number width) {
    Type type =
        !(width instanceof Long) || value.type() == BasicType.STRING
            ? BasicType.DOUBLE
            : value.type();
    return DerivedExpressions.of(
        type,
        List.of(value),
        (values, errors) -> {
          Number number = Values.number(values[0]);
          if (number instanceof Long whole
              && width instanceof Long step
              && whole >= Long.MIN_VALUE + step) {
            return whole - Math.floorMod(whole, step);
          } else if (number == null || !Double.isFinite(number.doubleValue())) {
            return failedConversion(values[0], "a number", errors);
          }
          return floor(number, BigDecimal.valueOf(width.doubleValue())).doubleValue();
        });
  }

  /**
   * The greatest multiple of the step up to a finite number. In decimal, so that 0.3 is three steps
   * of 0.1.
   */
  public static BigDecimal floor(Number number, BigDecimal step) {
    return new BigDecimal(number.toString()).divide(step, 0, RoundingMode.FLOOR).multiply(step);
  }

  private static @Nullable Object failedConversion(
      @Nullable Object value, String needed, ErrorReporter errors) {
    if (value != null) {
      errors.failedConversion("span", needed, value);
    }
    return null;
  }
}
