package io.pplflink.internal.runtime.watermark;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Keep;
import io.pplflink.internal.step.Remove;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.window.SupplyTime;
import io.pplflink.internal.value.Times;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time with which a record moves its partition's watermark: the source's, unless the query
 * {@linkplain SupplyTime supplies} one. For one thread.
 *
 * <p>A source must know that time before the record leaves its partition. So the steps that lead to
 * it run once more, on a copy, doing only what the time needs.
 */
public final class RecordTime {
  /** The stage itself reports what goes wrong. */
  private static final ErrorReporter UNREPORTED =
      new ErrorReporter() {
        @Override
        public void report(Kind kind, Supplier<String> description) {}

        @Override
        public @Nullable String malformed(OnMalformed policy, String reason) {
          return null;
        }
      };

  private final @Nullable RowSink steps;
  private long latest;

  public RecordTime(Stage stage) {
    List<Step> all = stage.steps().stream().map(Stage.Resolved::step).toList();
    List<Step> before = all.stream().takeWhile(step -> !(step instanceof SupplyTime)).toList();
    steps =
        before.size() < all.size() && all.get(before.size()) instanceof SupplyTime supplied
            ? compile(
                before, supplied.time(), new RowContext(stage.frame(), UNREPORTED, stage.limits()))
            : null;
  }

  /** For a record in the frame of the stage. Of several rows that it makes, the latest counts. */
  public long of(Row record) {
    if (steps == null) {
      return record.time;
    }
    latest = Row.NO_TIME;
    steps.accept(record.copy());
    return latest;
  }

  private RowSink compile(List<Step> before, Expr time, RowContext context) {
    Evaluator read = time.compile(context);
    RowSink sink =
        row -> {
          if (read.evaluate(row) instanceof LocalDateTime found) {
            latest = Math.max(latest, Times.toMillis(found));
          }
        };
    Requirement needed = time.needs();
    int end = before.size();
    // As with a source's own time, a row that a later filter drops still moves time on.
    while (end > 0 && leavesAlone(before.get(end - 1), needed)) {
      end--;
    }
    for (int i = end - 1; i >= 0; i--) {
      sink = before.get(i).compile(needed, context, sink);
      needed = before.get(i).needs(needed);
    }
    return sink;
  }

  private static boolean leavesAlone(Step step, Requirement fields) {
    return step instanceof Filter
        || step instanceof Keep
        || step instanceof Remove
        || step instanceof Step.Unchanged
        || (step instanceof Assign assign && !fields.overlaps(assign.name()));
  }
}
