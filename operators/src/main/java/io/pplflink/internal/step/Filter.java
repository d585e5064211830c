package io.pplflink.internal.step;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;

/** Keeps the rows for which a condition is true. */
public record Filter(Expr condition) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.plus(condition.needs());
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Evaluator test = condition.compile(context);
    return row -> {
      if (test.evaluate(row) instanceof Boolean holds && holds) {
        next.accept(row);
      }
    };
  }
}
