package io.pplflink.internal.step.window;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Times;

/** A time that a row carries beside its fields, as a timestamp; null if it has none. */
public enum RowTime implements Expr {
  EVENT,
  WINDOW_START,
  WINDOW_END;

  @Override
  public Type type() {
    return BasicType.TIMESTAMP;
  }

  @Override
  public Requirement needs() {
    return Requirement.NONE.withTime(this == EVENT);
  }

  @Override
  public Evaluator compile(RowContext context) {
    return row -> {
      long millis =
          this == EVENT ? row.time : this == WINDOW_START ? row.windowStart : row.windowEnd;
      return millis == Row.NO_TIME ? null : Times.fromMillis(millis);
    };
  }
}
