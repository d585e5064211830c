package io.pplflink.internal.expression;

import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;

/** A condition that knows a plain test which it implies. */
public record PushableCondition(Expr condition, SourcePredicate implied) implements Expr {
  /** A constant stays one, so that what is made of it can be folded. */
  public static Expr of(Expr condition, SourcePredicate implied) {
    return condition instanceof Constant ? condition : new PushableCondition(condition, implied);
  }

  @Override
  public Type type() {
    return condition.type();
  }

  @Override
  public Requirement needs() {
    return condition.needs();
  }

  @Override
  public Evaluator compile(RowContext context) {
    return condition.compile(context);
  }
}
