package io.pplflink.internal.step.window;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;

/**
 * Marks where a query has worked out a time of its own for the windows that follow. It leaves rows
 * as they are: their source finds it in its stage, and follows that time with its watermarks.
 *
 * @param time a timestamp, or null for a row that has none
 */
public record SupplyTime(Expr time) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.plus(time.needs());
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    return next;
  }
}
