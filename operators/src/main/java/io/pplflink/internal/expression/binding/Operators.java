package io.pplflink.internal.expression.binding;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.Comparisons;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.Logic;
import io.pplflink.internal.expression.Quantity;
import io.pplflink.internal.expression.Relation;
import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The operators, which the syntax tree writes as calls. */
final class Operators {
  private Operators() {}

  /** Whether the operator takes conditions. */
  static boolean isLogical(String name) {
    return name.equals("and") || name.equals("or") || name.equals("xor") || name.equals("not");
  }

  /** The operator with this name, or null if the name is left for a function. */
  static @Nullable Function<List<Expr>, Expr> named(String name, TextZone zone) {
    Function<List<Expr>, Expr> operator = named(name);
    if (operator == null || isLogical(name)) {
      return operator;
    }
    Arithmetic arithmetic = Arithmetic.of(name);
    if (arithmetic == Arithmetic.ADD || arithmetic == Arithmetic.SUBTRACT) {
      return operands -> operator.apply(shifted(operands, zone));
    } else if (arithmetic != null || name.equals("negate")) {
      return arithmetic == Arithmetic.DIVIDE ? operands -> divide(operands, operator) : operator;
    }
    return operands -> operator.apply(zone.compared(Quantity.measured(operands)));
  }

  /** Dividing by a literal with a unit, as in {@code size / 1MB}, counts in that unit. */
  private static Expr divide(List<Expr> operands, Function<List<Expr>, Expr> division) {
    List<Expr> measured = Quantity.isLiteral(operands.get(1)) ? Quantity.measured(operands) : null;
    return division.apply(
        measured == null
            ? operands
            : List.of(measured.get(0), Casts.cast(measured.get(1), BasicType.DOUBLE)));
  }

  /** Beside an interval, a text is a time. */
  private static List<Expr> shifted(List<Expr> operands, TextZone zone) {
    return operands.stream().anyMatch(operand -> operand.type() == BasicType.INTERVAL)
        ? operands.stream().map(zone::read).toList()
        : operands;
  }

  private static @Nullable Function<List<Expr>, Expr> named(String name) {
    Relation relation = Relation.of(name);
    Arithmetic arithmetic = Arithmetic.of(name);
    if (relation != null) {
      return taking(name, 2, 2, sides -> Comparisons.compare(relation, sides.get(0), sides.get(1)));
    } else if (arithmetic != null) {
      return operands -> operands.stream().reduce(arithmetic::apply).orElseThrow();
    }
    return switch (name) {
      case "and" -> Logic::and;
      case "or" -> Logic::or;
      case "xor" -> Logic::xor;
      case "not" -> taking(name, 1, 1, operands -> Logic.not(operands.get(0)));
      case "negate" -> taking(name, 1, 1, operands -> negate(operands.get(0)));
      case "between" ->
          taking(name, 3, 3, all -> Comparisons.between(all.get(0), all.get(1), all.get(2)));
      case "in" ->
          taking(
              name,
              2,
              Integer.MAX_VALUE,
              all -> Comparisons.in(all.get(0), all.subList(1, all.size())));
      default -> null;
    };
  }

  /** A constant in the type that its spelling gives it: a small integer is an {@code int}. */
  static Constant literal(@Nullable Object value) {
    return value instanceof Long whole && whole == whole.intValue()
        ? new Constant(value, BasicType.INT)
        : Constant.of(value);
  }

  static Expr interval(Expr amount, Interval.Unit unit) {
    return Computed.pure(
        BasicType.INTERVAL,
        List.of(amount),
        (operands, context) ->
            row -> {
              Object given = operands[0].evaluate(row);
              Long whole = Values.integer(given);
              if (whole == null && given != null) {
                context.errors().failedConversion("interval", "a whole number", given);
              }
              return whole == null ? null : new Interval(whole, unit);
            });
  }

  private static Expr negate(Expr operand) {
    Object known = Constant.valueIfKnown(operand);
    if (known instanceof Long || known instanceof BigInteger) {
      return literal(Numbers.narrow(new BigInteger(known.toString()).negate()));
    } else if (known instanceof Interval interval) {
      return Constant.of(new Interval(-interval.amount(), interval.unit()));
    }
    return Arithmetic.SUBTRACT.apply(Constant.of(0L), operand);
  }

  private static Function<List<Expr>, Expr> taking(
      String name, int fewest, int most, Function<List<Expr>, Expr> operator) {
    return operands -> {
      if (operands.size() < fewest || operands.size() > most) {
        throw PplException.semantic("'" + name + "' cannot take " + operands.size() + " operands");
      }
      return operator.apply(operands);
    };
  }
}
