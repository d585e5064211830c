package io.pplflink.internal.expression;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic operators. Two integers give a {@code bigint}, and numeric text is a double.
 * Division by zero is null; so are an overflow and a value that is no number, which are reported.
 */
public enum Arithmetic {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%");

  private final String symbol;

  Arithmetic(String symbol) {
    this.symbol = symbol;
  }

  /** The operator that is written so, or null. */
  public static @Nullable Arithmetic of(String symbol) {
    for (Arithmetic operator : values()) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    return null;
  }

  /** The type of a number that is computed from numbers of these types. */
  public static Type widest(List<Type> types) {
    if (types.stream().anyMatch(type -> !type.isInteger() && !type.isUnknown())) {
      return BasicType.DOUBLE;
    }
    return types.contains(BasicType.ANY) ? BasicType.ANY : BasicType.BIGINT;
  }

  /** Whether some values of this type are numbers to arithmetic. */
  public static boolean takes(Type type) {
    return type.isNumber() || type.isUnknown() || type == BasicType.STRING;
  }

  public Expr apply(Expr left, Expr right) {
    if (this == ADD && left.type() == BasicType.INTERVAL && right.type() != BasicType.INTERVAL) {
      return apply(right, left);
    }
    return Computed.pure(
        resultType(left.type(), right.type()),
        List.of(left, right),
        (operands, context) -> {
          Evaluator first = operands[0];
          Evaluator second = operands[1];
          return row -> compute(first.evaluate(row), second.evaluate(row), context);
        });
  }

  private Type resultType(Type a, Type b) {
    if (b == BasicType.INTERVAL
        && (this == ADD || this == SUBTRACT)
        && (a.isTemporal() || takes(a))) {
      return BasicType.TIMESTAMP;
    } else if (!takes(a) || !takes(b)) {
      throw PplException.semantic(
              "'" + symbol + "' does not work on " + a.label() + " and " + b.label())
          .withHint(
              a.isTemporal() || b.isTemporal()
                  ? "add 'interval 1 hour' to a time, or take the difference of two with timestampdiff"
                  : null);
    } else if (this == ADD && !a.isNumber() && !b.isNumber()) {
      return Type.either(a, b);
    }
    return widest(List.of(a, b));
  }

  private @Nullable Object compute(@Nullable Object a, @Nullable Object b, RowContext context) {
    ErrorReporter errors = context.errors();
    try {
      if (a instanceof Long x && b instanceof Long y) {
        return onIntegers(x, y);
      } else if (a == null || b == null) {
        return null;
      } else if (this == ADD && a instanceof String x && b instanceof String y) {
        return joined(x, y, context);
      } else if (b instanceof Interval interval && (this == ADD || this == SUBTRACT)) {
        return onTime(a, interval, errors);
      }
      Number x = Values.number(a);
      Number y = Values.number(b);
      if (x == null || y == null) {
        errors.failedConversion("'" + symbol + "'", "a number", x == null ? a : b);
        return null;
      }
      return onDoubles(x.doubleValue(), y.doubleValue());
    } catch (ArithmeticException | DateTimeException overflow) {
      errors.report(
          ErrorReporter.Kind.MISFIT, () -> a + " " + symbol + " " + b + " is out of range");
      return null;
    }
  }

  private static @Nullable String joined(String x, String y, RowContext context) {
    if (x.length() > context.limits().recordBytes() - y.length()) {
      context
          .errors()
          .report(ErrorReporter.Kind.MISFIT, () -> "'+' gives more than one record may hold");
      return null;
    }
    return x + y;
  }

  private @Nullable Long onIntegers(long x, long y) {
    if (y == 0 && (this == DIVIDE || this == REMAINDER)) {
      return null;
    }
    return switch (this) {
      case ADD -> Math.addExact(x, y);
      case SUBTRACT -> Math.subtractExact(x, y);
      case MULTIPLY -> Math.multiplyExact(x, y);
      case DIVIDE -> y == -1 ? Math.negateExact(x) : x / y;
      case REMAINDER -> x % y;
    };
  }

  private @Nullable Double onDoubles(double x, double y) {
    if (y == 0 && (this == DIVIDE || this == REMAINDER)) {
      return null;
    }
    double result =
        switch (this) {
          case ADD -> x + y;
          case SUBTRACT -> x - y;
          case MULTIPLY -> x * y;
          case DIVIDE -> x / y;
          case REMAINDER -> x % y;
        };
    if (!Double.isFinite(result)) {
      throw new ArithmeticException();
    }
    return result;
  }

  private @Nullable LocalDateTime onTime(Object value, Interval interval, ErrorReporter errors) {
    LocalDateTime time = Casts.timestamp(value);
    if (time == null) {
      errors.failedConversion("'" + symbol + "'", "a time", value);
      return null;
    }
    Interval signed =
        this == ADD ? interval : new Interval(Math.negateExact(interval.amount()), interval.unit());
    LocalDateTime moved = Times.within(signed.addTo(time));
    if (moved == null) {
      throw new ArithmeticException();
    }
    return moved;
  }
}
