package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import java.util.List;

/** Counts, sums and extremes. */
public final class Totals {
  private Totals() {}

  /** The number of rows. The parentheses can be left out. */
  @PplFunction(name = "count", aliases = "c", example = "count()", gives = "4")
  static Aggregator count() {
    return count(Constant.of(true));
  }

  /** The number of rows that have a value; {@code count(eval(condition))} counts where it holds. */
  @PplFunction(name = "count", aliases = "c", example = "count(eval(ms > 15))", gives = "2")
  static Aggregator count(Expr value) {
    return AggregateCall.of(
        BasicType.BIGINT, value, (arguments, errors) -> new Count(arguments[0]));
  }

  /** The sum. That of integers is exact, however large. */
  @PplFunction(name = "sum", example = "sum(ms)", gives = "90")
  static Aggregator sum(Expr value) {
    Type type = Arithmetic.widest(List.of(AggregateCall.numberType("sum", value)));
    return AggregateCall.of(
        type, value, (arguments, errors) -> new Sum(arguments[0], false, errors));
  }

  /** The mean. */
  @PplFunction(name = "avg", example = "avg(ms)", gives = "30.0")
  static Aggregator mean(Expr value) {
    AggregateCall.numberType("avg", value);
    return AggregateCall.of(
        BasicType.DOUBLE, value, (arguments, errors) -> new Sum(arguments[0], true, errors));
  }

  /** The value that sorts first. */
  @PplFunction(name = "min", example = "min(ms)", gives = "10")
  static Aggregator min(Expr value) {
    return extreme(value, false);
  }

  /** The value that sorts last. */
  @PplFunction(name = "max", example = "max(host)", gives = "b")
  static Aggregator max(Expr value) {
    return extreme(value, true);
  }

  private static Aggregator extreme(Expr value, boolean greatest) {
    Type type = AggregateCall.elementType(value);
    boolean extracted = value.isExtracted();
    return AggregateCall.of(
        type, value, (arguments, errors) -> new Extreme(arguments[0], type, extracted, greatest));
  }

  /** The exact number of distinct values. Its memory grows with that number. */
  @PplFunction(name = "distinct_count", aliases = "dc", example = "dc(host)", gives = "2")
  static Aggregator distinctCount(Expr value) {
    Type type = AggregateCall.elementType(value);
    return AggregateCall.of(
        BasicType.BIGINT, value, (arguments, errors) -> new DistinctCount(arguments[0], type));
  }
}
