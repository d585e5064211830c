package io.pplflink.internal.expression;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Conversions;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values that commands compute from others, where no function of the language does. */
public final class DerivedExpressions {
  private DerivedExpressions() {}

  /** Computes the value. It may be given nulls, and must not keep the array. */
  @FunctionalInterface
  public interface Formula extends Serializable {
    @Nullable Object apply(@Nullable Object[] operands, ErrorReporter errors);
  }

  /** The first operand that is not null, unconverted. */
  public static Expr firstNonNull(Expr first, Expr second) {
    return DerivedExpressions.of(
        Type.either(first.type(), second.type()),
        List.of(first, second),
        (values, errors) -> values[0] == null ? values[1] : values[0]);
  }

  /** Whether none of the operands is null. */
  public static Expr noneNull(List<? extends Expr> operands) {
    return DerivedExpressions.of(
        BasicType.BOOLEAN,
        List.copyOf(operands),
        (values, errors) -> !Arrays.asList(values).contains(null));
  }

  /** The operand in another type; null, and counted, where it cannot take it. */
  public static Expr converted(Expr operand, Type type, String user) {
    return operand.type().equals(type)
        ? operand
        : DerivedExpressions.of(
            type,
            List.of(operand),
            (values, errors) -> {
              Object result =
                  values[0] == null ? null : Conversions.convert(values[0], type, ZoneOffset.UTC);
              if (values[0] != null && result == null) {
                errors.failedConversion(user, "a value of type " + type.label(), values[0]);
              }
              return result;
            });
  }

  /** The operand as a function of text reads it: an array or an object is null, and is counted. */
  public static Expr text(Expr operand, String user) {
    return DerivedExpressions.of(
        BasicType.STRING,
        List.of(operand),
        (values, errors) -> {
          String text = values[0] == null ? null : Values.scalarText(values[0]);
          if (values[0] != null && text == null) {
            errors.failedConversion(user, "text", values[0]);
          }
          return text;
        });
  }

  /** The formula travels to the tasks, so all that it captures must be serializable. */
  public static Expr of(Type type, List<Expr> operands, Formula formula) {
    return new Computed(
        type,
        operands,
        (evaluators, context) -> {
          @Nullable Object[] values = new Object[evaluators.length];
          return row -> {
            for (int i = 0; i < values.length; i++) {
              values[i] = evaluators[i].evaluate(row);
            }
            return formula.apply(values, context.errors());
          };
        });
  }
}
