package io.pplflink.internal.step;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.FieldMatcher;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;
import org.jspecify.annotations.Nullable;

/**
 * Gives a name a value. If nothing later can see the name, the value is not even computed.
 *
 * @param source a field whose missing value stays missing, or null to always assign
 */
public record Assign(String name, Expr value, @Nullable FieldRead source) implements Step {
  public Assign(String name, Expr value) {
    this(name, value, null);
  }

  /** Copies a field: where it is missing, so is the copy. */
  public static Assign copy(String name, FieldRead source) {
    return new Assign(name, source, source);
  }

  @Override
  public Requirement needs(Requirement after) {
    return after.beforeAssigning(
        name, source == null ? value.needs() : value.needs().plus(source.needs()));
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    if (!after.overlaps(name)) {
      return next;
    }
    Evaluator computed = value.compile(context);
    Evaluator present = source == null ? null : source.compileKeepingMissing(context);
    var target = new FieldAccess(context.layout(), name);
    var removal = new FieldMatcher(context.layout(), Glob.exactly(name));
    return row -> {
      if (present != null && present.evaluate(row) == MISSING) {
        removal.remove(row);
      } else {
        target.set(row, computed.evaluate(row));
      }
      next.accept(row);
    };
  }
}
