package io.pplflink.internal.function.catalog;

import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.regex.Regex;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a declared method. It holds the method's name, since a method cannot be serialized. */
record MethodCall(String function, Class<?> family, String method, List<Class<?>> parameterTypes)
    implements Computed.Code {
  @Override
  public Evaluator compile(Evaluator[] operands, RowContext context) {
    try {
      return new Caller(
          function,
          new Overload(family.getDeclaredMethod(method, parameterTypes.toArray(Class<?>[]::new))),
          operands,
          context);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("the job was planned by another version of ppl-flink", e);
    }
  }

  private static final class Caller implements Evaluator {
    private final String function;
    private final Overload overload;
    private final Evaluator[] operands;
    private final Parameter.Reader[] readers;
    private final @Nullable Object[] values;
    private final ErrorReporter errors;
    private final int longest;

    Caller(String function, Overload overload, Evaluator[] operands, RowContext context) {
      this.function = function;
      this.overload = overload;
      this.operands = operands;
      readers = new Parameter.Reader[operands.length];
      Arrays.setAll(readers, i -> overload.parameter(i).reader(context.limits()));
      values = new Object[operands.length];
      errors = context.errors();
      longest = context.limits().recordBytes();
    }

    @Override
    public @Nullable Object evaluate(Row row) {
      try {
        return readArguments(row) ? asValue(overload.invoke(values)) : null;
      } catch (ReflectiveOperationException e) {
        String reason = FunctionErrors.describe(e);
        if (e.getCause() instanceof Regex.TooMuchWork) {
          errors.overLimit(() -> function + ": " + reason);
        } else {
          errors.report(ErrorReporter.Kind.MISFIT, () -> function + ": " + reason);
        }
        return null;
      }
    }

    private boolean readArguments(Row row) throws ReflectiveOperationException {
      for (int i = 0; i < operands.length; i++) {
        Object given = operands[i].evaluate(row);
        values[i] = given == null ? null : readers[i].read(given);
        if (values[i] == null) {
          Parameter parameter = overload.parameter(i);
          if (given != null) {
            errors.failedConversion(function, "a value of type " + parameter.label(), given);
          }
          if (!parameter.nullable()) {
            return false;
          }
        }
      }
      return true;
    }

    private @Nullable Object asValue(@Nullable Object result) {
      if (result instanceof Integer small) {
        return small.longValue();
      } else if ((result instanceof String text && text.length() > longest)
          || (!Values.isPlain(result)
              && result instanceof List<?> elements
              && elements.size() > longest)) {
        // A value that a loop keeps doubling must not fill the heap.
        errors.report(
            ErrorReporter.Kind.MISFIT, () -> function + " gives more than one record may hold");
        return null;
      } else if ((result instanceof Double real && !Double.isFinite(real))
          || (result instanceof LocalDateTime time && Times.within(time) == null)
          || (result instanceof LocalDate date && Times.within(date.atStartOfDay()) == null)) {
        errors.report(ErrorReporter.Kind.MISFIT, () -> function + " is out of range: " + result);
        return null;
      }
      return result;
    }
  }
}
