package io.pplflink.internal.step.series;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.RunningLogic;
import org.jspecify.annotations.Nullable;

/** Numbers the runs of rows between resets, and puts each row's number under a top-level key. */
public record Segments(String key, Expr resetBefore, Expr resetAfter) implements RunningLogic {
  @Override
  public Requirement needsOfRows(Requirement after) {
    return after.plus(resetBefore.needs()).plus(resetAfter.needs());
  }

  @Override
  public Running start(RowContext context) {
    Evaluator before = resetBefore.compile(context);
    Evaluator after = resetAfter.compile(context);
    return new Running() {
      private long segment;

      @Override
      public boolean keep(Row row) {
        segment += Boolean.TRUE.equals(before.evaluate(row)) ? 1 : 0;
        context.layout().put(row, key, segment);
        segment += Boolean.TRUE.equals(after.evaluate(row)) ? 1 : 0;
        return true;
      }

      @Override
      public Object memory() {
        return segment;
      }

      @Override
      public void recall(@Nullable Object memory) {
        segment = memory == null ? 0 : (Long) memory;
      }
    };
  }
}
