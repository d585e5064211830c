package io.pplflink.internal.expression;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Durations;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Sizes;
import io.pplflink.internal.value.Values;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a value is read as where it meets a literal with a unit, as in {@code took > 500ms}. */
public enum Quantity {
  SECONDS,
  BYTES;

  /** A size that the query spells with its unit. */
  private record SizeLiteral(long bytes) implements Expr {
    @Override
    public Type type() {
      return BasicType.BIGINT;
    }

    @Override
    public Requirement needs() {
      return Requirement.NONE;
    }

    @Override
    public Evaluator compile(RowContext context) {
      Long boxed = bytes;
      return row -> boxed;
    }
  }

  /** A literal such as {@code 1.5s}, {@code 1h30m} or {@code 10MB}; null if the text is none. */
  public static @Nullable Expr literal(String text) {
    BigDecimal seconds = Durations.parse(text);
    if (seconds != null) {
      BigDecimal micros = seconds.movePointRight(6).stripTrailingZeros();
      if (micros.scale() > 0 || micros.toBigInteger().bitLength() >= Long.SIZE) {
        throw PplException.semantic("a length of time is a whole number of microseconds")
            .withHint("duration('" + text + "') gives any length, in seconds");
      }
      long whole = micros.longValueExact();
      return Constant.of(
          whole % 1000 == 0
              ? new Interval(whole / 1000, Interval.Unit.MILLISECOND)
              : new Interval(whole, Interval.Unit.MICROSECOND));
    }
    Long bytes = text.endsWith("b") || text.endsWith("B") ? Sizes.bytes(text) : null;
    return bytes == null ? null : new SizeLiteral(bytes);
  }

  public static boolean isLiteral(Expr value) {
    return value instanceof SizeLiteral || Constant.valueIfKnown(value) instanceof Interval;
  }

  /** The operands as numbers, if one of them is a length of time or a size. */
  public static List<Expr> measured(List<Expr> operands) {
    Quantity quantity =
        operands.stream().anyMatch(operand -> operand.type() == BasicType.INTERVAL)
            ? SECONDS
            : operands.stream().anyMatch(SizeLiteral.class::isInstance) ? BYTES : null;
    return quantity == null ? operands : operands.stream().map(quantity::of).toList();
  }

  private Expr of(Expr value) {
    Type type = value.type().innermost();
    if (value instanceof SizeLiteral size && this == BYTES) {
      return Constant.of(size.bytes());
    } else if (value instanceof SizeLiteral
        || !(Arithmetic.takes(type) || type == BasicType.INTERVAL)) {
      throw PplException.semantic(
              "cannot compare "
                  + (value instanceof SizeLiteral ? "a size" : type.describe())
                  + " with "
                  + (this == SECONDS ? "an interval" : "a size"))
          .withHint(type.isTemporal() ? "for a recent time, write: ts > now() - 5m" : null);
    } else if (Constant.valueIfKnown(value) instanceof Interval interval
        && read(interval) == null) {
      throw PplException.semantic(
          "cannot compare with " + interval + ", since months differ in length");
    }
    return Computed.pure(
        BasicType.ANY,
        List.of(value),
        (operands, context) -> row -> convert(operands[0].evaluate(row), context.errors()));
  }

  private @Nullable Object convert(@Nullable Object value, ErrorReporter errors) {
    if (!Values.isPlain(value) && value instanceof List<?> elements) {
      return elements.stream().map(element -> convert(element, errors)).toList();
    }
    Number number = value == null ? null : read(value);
    if (value != null && number == null) {
      errors.failedConversion("a comparison", this == SECONDS ? "a duration" : "a size", value);
    }
    return number;
  }

  private @Nullable Number read(Object value) {
    return this == SECONDS ? (Number) Durations.seconds(value) : (Number) Sizes.bytes(value);
  }
}
