package io.pplflink.internal.expression;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.value.Values;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Three-valued logic, in which null is "unknown". */
public final class Logic {
  private Logic() {}

  /** The value as a condition, which gives a {@code Boolean} or null. */
  public static Expr condition(Expr value) {
    if (value.type() == BasicType.BOOLEAN) {
      return value;
    } else if (!value.type().isUnknown()) {
      throw PplException.semantic(
              "a condition must be true or false, but this is of type " + value.type().label())
          .withHint("compare it with something, or test it with isnotnull(...)");
    }
    return Computed.pure(
        BasicType.BOOLEAN,
        List.of(value),
        (operands, context) ->
            row -> {
              Object given = operands[0].evaluate(row);
              Boolean truth = Values.truth(given);
              if (truth == null && given != null) {
                context.errors().failedConversion("a condition", "true or false", given);
              }
              return truth;
            });
  }

  public static Expr and(List<Expr> conditions) {
    return PushableCondition.of(
        decidedBy(false, conditions), new SourcePredicate.All(implied(conditions)));
  }

  public static Expr or(List<Expr> conditions) {
    return PushableCondition.of(
        decidedBy(true, conditions), new SourcePredicate.Any(implied(conditions)));
  }

  public static Expr not(Expr operand) {
    return Computed.pure(
        BasicType.BOOLEAN,
        List.of(condition(operand)),
        (operands, context) ->
            row -> operands[0].evaluate(row) instanceof Boolean truth ? !truth : null);
  }

  public static Expr xor(List<Expr> conditions) {
    return Computed.pure(
        BasicType.BOOLEAN,
        conditions(conditions),
        (operands, context) ->
            row -> {
              boolean odd = false;
              for (Evaluator operand : operands) {
                if (!(operand.evaluate(row) instanceof Boolean truth)) {
                  return null;
                }
                odd ^= truth;
              }
              return odd;
            });
  }

  /** Whether the value passes or, if it is an array, any of its elements does. */
  public static @Nullable Boolean anyElement(
      @Nullable Object value, Function<Object, @Nullable Boolean> test) {
    if (Values.isPlain(value) || !(value instanceof List<?> elements)) {
      return value == null ? null : test.apply(value);
    }
    boolean unknown = false;
    for (Object element : elements) {
      Boolean passes = anyElement(element, test);
      if (passes == null) {
        unknown = true;
      } else if (passes) {
        return true;
      }
    }
    return unknown ? null : false;
  }

  private static Expr decidedBy(boolean decisive, List<Expr> conditions) {
    return Computed.pure(
        BasicType.BOOLEAN,
        conditions(conditions),
        (operands, context) ->
            row -> {
              boolean unknown = false;
              for (Evaluator operand : operands) {
                if (!(operand.evaluate(row) instanceof Boolean truth)) {
                  unknown = true;
                } else if (truth == decisive) {
                  return truth;
                }
              }
              return unknown ? null : !decisive;
            });
  }

  private static List<SourcePredicate> implied(List<Expr> conditions) {
    return conditions.stream().map(Expr::implied).toList();
  }

  private static List<Expr> conditions(List<Expr> operands) {
    return operands.stream().map(Logic::condition).toList();
  }
}
