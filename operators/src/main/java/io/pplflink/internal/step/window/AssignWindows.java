package io.pplflink.internal.step.window;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.Times;
import java.time.LocalDateTime;

/**
 * Puts each row into the windows of its time, and orders the rows by that time. Sessions get their
 * bounds from a later step, which sees more than one row.
 *
 * @param field where the time is, if the row has no event time or that is not the one wanted
 * @param byEventTime whether the event time comes first
 */
public record AssignWindows(Windows windows, Expr field, boolean byEventTime) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.plus(field.needs()).withTime(byEventTime);
  }

  @Override
  public boolean keepsOrder() {
    return false;
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Evaluator read = field.compile(context);
    return row -> {
      if (!byEventTime || row.time == Row.NO_TIME) {
        Object value = read.evaluate(row);
        LocalDateTime time = Times.read(value);
        if (time == null) {
          context
              .errors()
              .report(ErrorReporter.Kind.TIMELESS, () -> RequireTime.reason(row, value));
          return;
        }
        row.time = Times.toMillis(time);
      }
      if (after.order()) {
        // The copies of a row in earlier windows differ only by those windows.
        byte[] earlier =
            row.isWindowed()
                ? OrderKeys.at(row.time, 1, row.windowStart)
                : OrderKeys.at(row.time, 0);
        row.order = OrderKeys.then(earlier, OrderKeys.of(row));
      }
      place(row, next);
    };
  }

  private void place(Row row, RowSink next) {
    if (windows instanceof Windows.Fixed fixed) {
      long last = fixed.lastStart(row.time);
      for (long start = fixed.firstEnd(row.time) - fixed.size();
          start <= last;
          start += fixed.slide()) {
        next.accept(within(start == last ? row : row.copy(), start, start + fixed.size()));
      }
    } else if (windows instanceof Windows.Calendar calendar) {
      next.accept(within(row, calendar.start(row.time), calendar.firstEnd(row.time)));
    } else {
      next.accept(within(row, Row.NO_TIME, Row.NO_TIME));
    }
  }

  private static Row within(Row row, long start, long end) {
    row.windowStart = start;
    row.windowEnd = end;
    return row;
  }
}
