package io.pplflink.internal.step.window;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** Sets aside the rows that have no time, which a bound on the time could only drop unseen. */
public record RequireTime(Expr time) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.plus(time.needs());
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Evaluator read = time.compile(context);
    return row -> {
      if (read.evaluate(row) == null) {
        context.errors().report(ErrorReporter.Kind.TIMELESS, () -> reason(row, null));
      } else {
        next.accept(row);
      }
    };
  }

  /** Why a row has no time, given the value in which it was last looked for. */
  public static String reason(Row row, @Nullable Object value) {
    // The query may have looked at another value than the source did.
    if (row.timeFault != null && (value == null || row.timeFault.contains(Values.text(value)))) {
      return row.timeFault;
    }
    return value == null
        ? "a record has no time; if a field holds it, name that as the source's time_field"
        : "not a time: " + JsonOutput.PLAIN.text(value) + "; str_to_date reads other spellings";
  }
}
