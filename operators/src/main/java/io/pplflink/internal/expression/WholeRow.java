package io.pplflink.internal.expression;

import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;

/**
 * The row's own fields as one object. Code that takes it must look only at what {@code needs} asks
 * for: the object may hold more, and only in part.
 */
public record WholeRow(Requirement needs) implements Expr {
  public static final WholeRow ALL = new WholeRow(Requirement.ALL);

  @Override
  public Type type() {
    return BasicType.STRUCT;
  }

  @Override
  public Evaluator compile(RowContext context) {
    return context.layout()::fields;
  }
}
