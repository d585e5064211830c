package io.pplflink.internal.step.window;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Times;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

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
    return new Evaluator() {
      // Row after row is in the same window.
      private long lastMillis = Row.NO_TIME;
      private @Nullable LocalDateTime last;

      @Override
      public @Nullable Object evaluate(Row row) {
        long millis = millisOf(row);
        if (millis != lastMillis) {
          lastMillis = millis;
          last = millis == Row.NO_TIME ? null : Times.fromMillis(millis);
        }
        return last;
      }
    };
  }

  private long millisOf(Row row) {
    return this == EVENT ? row.time : this == WINDOW_START ? row.windowStart : row.windowEnd;
  }
}
