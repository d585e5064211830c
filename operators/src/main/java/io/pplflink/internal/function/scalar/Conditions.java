package io.pplflink.internal.function.scalar;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.Comparisons;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.Logic;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Conditions. Only {@code ismissing} tells a missing field from a null one. */
public final class Conditions {
  private Conditions() {}

  /** {@code then} if the condition is true, and {@code otherwise} if it is false or null. */
  @PplFunction(name = "if", example = "if(2 > 1, 'yes', 'no')", gives = "yes")
  static Expr ifElse(Expr condition, Expr then, Expr otherwise) {
    return firstCase(condition, then, otherwise);
  }

  /**
   * The value after the first condition that is true; failing that, the value after {@code else},
   * or null. Values of different static types take a common one: the widest number, or text.
   */
  @PplFunction(
      name = "case",
      example = "case(404 >= 500, 'server', 404 >= 400, 'client' else 'ok')",
      gives = "client")
  static Expr firstCase(Expr condition, Expr value, Expr... more) {
    List<Expr> all = new ArrayList<>(List.of(condition, value));
    all.addAll(List.of(more));
    if (all.size() % 2 == 0) {
      all.add(Constant.of(null));
    }
    int last = all.size() - 1;
    IntPredicate isValue = i -> i % 2 == 1 || i == last;
    Type type =
        Casts.common(
            IntStream.rangeClosed(0, last)
                .filter(isValue)
                .mapToObj(i -> all.get(i).type())
                .toList());
    List<Expr> typed =
        IntStream.rangeClosed(0, last)
            .mapToObj(
                i -> isValue.test(i) ? Casts.widen(all.get(i), type) : Logic.condition(all.get(i)))
            .toList();
    return Computed.pure(
        type,
        typed,
        (operands, context) ->
            row -> {
              for (int i = 0; i < last; i += 2) {
                if (operands[i].evaluate(row) instanceof Boolean holds && holds) {
                  return operands[i + 1].evaluate(row);
                }
              }
              return operands[last].evaluate(row);
            });
  }

  /** The first value that is not null. Empty text is a value. */
  @PplFunction(name = "coalesce", example = "coalesce(null, 'b', 'c')", gives = "b")
  static Expr coalesce(Expr first, Expr... more) {
    List<Expr> all = Stream.concat(Stream.of(first), Stream.of(more)).toList();
    Type type = Casts.common(all.stream().map(Expr::type).toList());
    return Computed.pure(
        type,
        all.stream().map(value -> Casts.widen(value, type)).toList(),
        (operands, context) ->
            row -> {
              for (Evaluator operand : operands) {
                Object value = operand.evaluate(row);
                if (value != null) {
                  return value;
                }
              }
              return null;
            });
  }

  /** The value, or the fallback if the value is null. */
  @PplFunction(name = "ifnull", example = "ifnull(null, 'none')", gives = "none")
  static Expr ifNull(Expr value, Expr fallback) {
    return coalesce(value, fallback);
  }

  /** Null if the two are equal, and otherwise the first. */
  @PplFunction(name = "nullif", example = "nullif('-', '-')", gives = "null")
  static Expr nullIf(Expr value, Expr unwanted) {
    return Comparisons.unlessEqual(value, unwanted);
  }

  /** Whether the value is null or missing. Also written {@code value is null}. */
  @PplFunction(name = "isnull", example = "isnull(1 / 0)", gives = "true")
  static Expr isNull(Expr value) {
    return Computed.pure(
        BasicType.BOOLEAN,
        List.of(value),
        (operands, context) -> row -> operands[0].evaluate(row) == null);
  }

  /** Whether there is a value. Also written {@code value is not null}. */
  @PplFunction(name = "isnotnull", aliases = "ispresent", example = "isnotnull('')", gives = "true")
  static Expr isNotNull(Expr value) {
    return Logic.not(isNull(value));
  }

  /** Whether the row lacks the field. A field that is there and null is not missing. */
  @PplFunction(name = "ismissing", example = "ismissing(no_such_field)", gives = "true")
  static Expr isMissing(Expr field) {
    if (!(field instanceof FieldRead read)) {
      return Constant.of(false);
    }
    return new Computed(
        BasicType.BOOLEAN,
        List.of(read),
        (operands, context) -> {
          Evaluator raw = read.compileKeepingMissing(context);
          return row -> raw.evaluate(row) == MISSING;
        });
  }

  /** Whether the value is null, empty text or an empty array. */
  @PplFunction(name = "isempty", example = "isempty(' ')", gives = "false")
  static boolean isEmpty(@Nullable Object value) {
    return value instanceof String text ? text.isEmpty() : Values.elements(value).isEmpty();
  }

  /** Whether the value is empty or nothing but white space. */
  @PplFunction(name = "isblank", example = "isblank(' ')", gives = "true")
  static boolean isBlank(@Nullable Object value) {
    return value instanceof String text ? text.isBlank() : isEmpty(value);
  }
}
