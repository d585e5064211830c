package io.pplflink.internal.function.catalog;

import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Conversions;
import io.pplflink.internal.value.JavaValues;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a user's own function, whose result is converted to the type that was declared. */
record CustomCall(String name, Type type, CustomFunction function) implements Computed.Code {
  @Override
  public Evaluator compile(Evaluator[] operands, RowContext context) {
    return row -> {
      List<@Nullable Object> arguments = new ArrayList<>(operands.length);
      for (Evaluator operand : operands) {
        arguments.add(operand.evaluate(row));
      }
      try {
        Object result = JavaValues.value(function.apply(arguments));
        Object typed = result == null ? null : Conversions.convert(result, type, ZoneOffset.UTC);
        if (result != null && typed == null) {
          context.errors().failedConversion(name, "to give " + type.label(), result);
        }
        return typed;
      } catch (Exception | StackOverflowError e) {
        if (e instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        context
            .errors()
            .report(ErrorReporter.Kind.MISFIT, () -> name + ": " + FunctionErrors.describe(e));
        return null;
      }
    };
  }
}
