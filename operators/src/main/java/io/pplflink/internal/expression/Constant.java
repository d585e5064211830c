package io.pplflink.internal.expression;

import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** A value that is known when planning. */
public record Constant(@Nullable Object value, Type type) implements Expr {
  public static Constant of(@Nullable Object value) {
    return new Constant(value, Values.typeOf(value));
  }

  /** Null unless the expression is a constant. */
  public static @Nullable Object valueIfKnown(Expr expression) {
    return expression instanceof Constant constant ? constant.value : null;
  }

  @Override
  public Requirement needs() {
    return Requirement.NONE;
  }

  @Override
  public Evaluator compile(RowContext context) {
    return row -> value;
  }
}
