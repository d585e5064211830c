package io.pplflink.internal.function.aggregate;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.function.RowsTime;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.value.Keys;
import io.pplflink.internal.value.Values;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Picking and collecting values. Rows are in file order, in event-time order, or as sorted. */
public final class Selections {
  private static final int TAKEN = 10;
  private static final int LISTED = 100;
  private static final Requirement ORDER = Requirement.NONE.withOrder(true);

  private Selections() {}

  /** The value of the first row that has one. */
  @PplFunction(name = "first", example = "first(ms)", gives = "30")
  static Aggregator first(Expr value) {
    return byOrder(value, false);
  }

  /** The value of the last row that has one. */
  @PplFunction(name = "last", example = "last(ms)", gives = "50")
  static Aggregator last(Expr value) {
    return byOrder(value, true);
  }

  /** The value with the earliest event time. */
  @PplFunction(name = "earliest", example = "earliest(ms)", gives = "10")
  static Aggregator earliest(RowsTime rows, Expr value) {
    return byTime(value, rows.time(), false);
  }

  /** The value with the earliest of these times. */
  @PplFunction(name = "earliest", example = "earliest(host, ts)", gives = "b")
  static Aggregator earliest(Expr value, Expr time) {
    return byTime(value, time, false);
  }

  /** The value with the latest event time. */
  @PplFunction(name = "latest", example = "latest(ms)", gives = "30")
  static Aggregator latest(RowsTime rows, Expr value) {
    return byTime(value, rows.time(), true);
  }

  /** The value with the latest of these times. */
  @PplFunction(name = "latest", example = "latest(ms, ts)", gives = "30")
  static Aggregator latest(Expr value, Expr time) {
    return byTime(value, time, true);
  }

  /** The values of the first ten rows that have one. */
  @PplFunction(name = "take", example = "take(ms)", gives = "[30,10,50]")
  static Aggregator take(Expr value) {
    return take(value, TAKEN);
  }

  /** The same for any number of rows. */
  @PplFunction(name = "take", example = "take(host, 2)", gives = "[\"a\",\"b\"]")
  static Aggregator take(Expr value, int size) {
    if (size < 0) {
      throw PplException.semantic("take needs a size of at least 0, not " + size);
    }
    return new AggregateCall(
        new ArrayType(value.type()),
        List.of(value),
        ORDER,
        (arguments, errors) ->
            new RankedValues(arguments[0], OrderKeys::of, size, false, values -> values));
  }

  /** The first 100 values, as text. */
  @PplFunction(name = "list", example = "list(ms)", gives = "[\"30\",\"10\",\"50\"]")
  static Aggregator list(Expr value) {
    return new AggregateCall(
        new ArrayType(BasicType.STRING),
        List.of(value),
        ORDER,
        (arguments, errors) ->
            new RankedValues(arguments[0], OrderKeys::of, LISTED, false, Selections::texts));
  }

  /** All distinct values, as text, sorted. */
  @PplFunction(name = "values", example = "values(host)", gives = "[\"a\",\"b\"]")
  static Aggregator values(Expr value) {
    return AggregateCall.of(
        new ArrayType(BasicType.STRING),
        value,
        (arguments, errors) -> new DistinctTexts(arguments[0]));
  }

  private static Aggregator byOrder(Expr value, boolean last) {
    return new AggregateCall(
        value.type(),
        List.of(value),
        ORDER,
        (arguments, errors) -> one(arguments[0], OrderKeys::of, last));
  }

  private static Aggregator byTime(Expr value, Expr time, boolean last) {
    List<Expr> both = List.of(value, time);
    return new AggregateCall(
        value.type(),
        both,
        ORDER,
        (arguments, errors) ->
            one(
                arguments[0],
                row -> {
                  Object given = arguments[1].evaluate(row);
                  LocalDateTime when = given == null ? null : Casts.timestamp(given);
                  if (when == null) {
                    errors.failedConversion(last ? "latest" : "earliest", "a time", given);
                    return null;
                  }
                  return OrderKeys.then(Keys.of(when), OrderKeys.of(row));
                },
                last));
  }

  private static Accumulator one(
      Evaluator value, Function<Row, byte @Nullable []> rank, boolean last) {
    return new RankedValues(
        value, rank, 1, last, values -> values.isEmpty() ? null : values.get(0));
  }

  private static List<String> texts(List<Object> values) {
    return values.stream()
        .flatMap(value -> Values.elements(value).stream())
        .filter(Objects::nonNull)
        .limit(LISTED)
        .map(Values::text)
        .toList();
  }
}
