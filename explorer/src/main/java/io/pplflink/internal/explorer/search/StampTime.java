package io.pplflink.internal.explorer.search;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.Times;
import java.time.LocalDateTime;

/** Makes a time that the query works out the row's event time, from which the histogram counts. */
record StampTime(Expr time) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.plus(time.needs());
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Evaluator read = time.compile(context);
    return row -> {
      row.time =
          read.evaluate(row) instanceof LocalDateTime found ? Times.toMillis(found) : Row.NO_TIME;
      next.accept(row);
    };
  }
}
