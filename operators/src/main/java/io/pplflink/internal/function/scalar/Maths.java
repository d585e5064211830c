package io.pplflink.internal.function.scalar;

import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Keys;
import io.pplflink.internal.value.NaturalOrder;
import io.pplflink.internal.value.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Arithmetic. Numeric text is read as a double. An integer stays an integer where the result is
 * whole by nature, and a result out of range is null.
 */
public final class Maths {
  /** No double has a digit further than this from the decimal point. */
  private static final int FURTHEST_DIGIT = 400;

  private Maths() {}

  /** The number without its sign. */
  @PplFunction(name = "abs", example = "abs(-3)", gives = "3")
  static Number abs(Number x) {
    return x instanceof Long whole
        ? (Number) Math.absExact(whole)
        : (Number) Math.abs(x.doubleValue());
  }

  /** The nearest whole number; a half goes away from zero. */
  @PplFunction(name = "round", example = "round(2.5)", gives = "3.0")
  static Number round(Number x) {
    return round(x, 0);
  }

  /** The number rounded to decimal places, or to tens and hundreds if they are negative. */
  @PplFunction(name = "round", example = "round(12.345, 2)", gives = "12.35")
  static Number round(Number x, long places) {
    return toPlaces(x, places, RoundingMode.HALF_UP);
  }

  /** The number cut off after some decimal places. */
  @PplFunction(name = "truncate", example = "truncate(12.349, 2)", gives = "12.34")
  static Number truncate(Number x, long places) {
    return toPlaces(x, places, RoundingMode.DOWN);
  }

  /** The nearest whole number, as a double; a half goes to the even one. */
  @PplFunction(name = "rint", example = "rint(2.5)", gives = "2.0")
  static double rint(double x) {
    return Math.rint(x);
  }

  /** The least whole number that is not below it. */
  @PplFunction(name = "ceiling", aliases = "ceil", example = "ceiling(1.2)", gives = "2.0")
  static Number ceiling(Number x) {
    return x instanceof Double real ? (Number) (Math.ceil(real) + 0.0) : x;
  }

  /** The greatest whole number that is not above it. */
  @PplFunction(name = "floor", example = "floor(-1.2)", gives = "-2.0")
  static Number floor(Number x) {
    return x instanceof Double real ? (Number) Math.floor(real) : x;
  }

  /** -1, 0 or 1. */
  @PplFunction(name = "sign", aliases = "signum", example = "sign(-7)", gives = "-1")
  static Number sign(Number x) {
    return x instanceof Long whole
        ? (Number) (long) Long.signum(whole)
        : (Number) Math.signum(x.doubleValue());
  }

  /** {@code x + y}. */
  @PplFunction(name = "add", example = "add(2, 1)", gives = "3")
  static Expr add(Expr x, Expr y) {
    return Arithmetic.ADD.apply(x, y);
  }

  /** {@code x - y}. */
  @PplFunction(name = "subtract", example = "subtract(2, 1)", gives = "1")
  static Expr subtract(Expr x, Expr y) {
    return Arithmetic.SUBTRACT.apply(x, y);
  }

  /** {@code x * y}. */
  @PplFunction(name = "multiply", example = "multiply(2, 3)", gives = "6")
  static Expr multiply(Expr x, Expr y) {
    return Arithmetic.MULTIPLY.apply(x, y);
  }

  /** {@code x / y}. Of two integers it is an integer, cut towards zero; by zero it is null. */
  @PplFunction(name = "divide", example = "divide(7, 2)", gives = "3")
  static Expr divide(Expr x, Expr y) {
    return Arithmetic.DIVIDE.apply(x, y);
  }

  /** {@code x % y}: the remainder, with the sign of {@code x}. */
  @PplFunction(name = "mod", aliases = "modulus", example = "mod(7, 2)", gives = "1")
  static Expr remainder(Expr x, Expr y) {
    return Arithmetic.REMAINDER.apply(x, y);
  }

  /** The sum of the arguments; null if any is null. */
  @PplFunction(name = "sum", example = "sum(1, 2, 3)", gives = "6")
  static Number sum(Number first, Number... more) {
    Number sum = first;
    for (Number next : more) {
      sum =
          sum instanceof Long x && next instanceof Long y
              ? (Number) Math.addExact(x, y)
              : (Number) (sum.doubleValue() + next.doubleValue());
    }
    return sum;
  }

  /** The mean of the arguments; null if any is null. */
  @PplFunction(name = "avg", example = "avg(1, 2)", gives = "1.5")
  static double mean(double first, double... more) {
    return (first + DoubleStream.of(more).sum()) / (1 + more.length);
  }

  /** The greatest argument that is not null. Text is greater than any number. */
  @PplFunction(name = "max", example = "max(3, 12, 7)", gives = "12")
  static Expr greatest(Expr first, Expr... more) {
    return extreme(1, first, more);
  }

  /** The least argument that is not null. */
  @PplFunction(name = "min", example = "min('a', 12, 7)", gives = "7")
  static Expr least(Expr first, Expr... more) {
    return extreme(-1, first, more);
  }

  /** A random number from 0 up to 1, new for each row. */
  @PplFunction(name = "rand", example = "rand() < 1", gives = "true", repeatable = false)
  static double random() {
    return ThreadLocalRandom.current().nextDouble();
  }

  /** A number from 0 up to 1 that is always the same for one seed. */
  @PplFunction(name = "rand", example = "round(rand(3), 5)", gives = "0.73106")
  static double random(long seed) {
    return new Random(seed).nextFloat();
  }

  /** The digits of an integer, taken from one base to another; bases go from 2 to 36. */
  @PplFunction(name = "conv", example = "conv('ff', 16, 10)", gives = "255")
  static String convertBase(String digits, int from, int to) {
    return Long.toString(Long.parseLong(digits.strip(), checkedBase(from)), checkedBase(to));
  }

  static int checkedBase(int base) {
    if (base < Character.MIN_RADIX || base > Character.MAX_RADIX) {
      throw new IllegalArgumentException("a base must be from 2 to 36, not " + base);
    }
    return base;
  }

  private static Number toPlaces(Number x, long places, RoundingMode mode) {
    int scale = (int) Math.max(-FURTHEST_DIGIT, Math.min(places, FURTHEST_DIGIT));
    if (x instanceof Long whole) {
      return scale >= 0
          ? x
          : (Number) BigDecimal.valueOf(whole).setScale(scale, mode).longValueExact();
    }
    // By way of its text, so that 1.005 is rounded as it reads.
    return new BigDecimal(Numbers.print(x)).setScale(scale, mode).doubleValue();
  }

  private static Expr extreme(int direction, Expr first, Expr... more) {
    List<Expr> all = Stream.concat(Stream.of(first), Stream.of(more)).toList();
    Type type = all.stream().map(Expr::type).reduce(BasicType.NULL, Type::either);
    boolean extracted = all.stream().anyMatch(Expr::isExtracted);
    return Computed.pure(
        type,
        all,
        (operands, context) ->
            row -> {
              Object best = null;
              for (Evaluator operand : operands) {
                Object value = operand.evaluate(row);
                if (value != null
                    && (best == null
                        || direction
                                * Integer.signum(
                                    extracted
                                        ? NaturalOrder.compare(value, best)
                                        : Keys.compare(value, best, type))
                            > 0)) {
                  best = value;
                }
              }
              return best;
            });
  }
}
