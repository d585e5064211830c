package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.RunningLogic;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps {@code count} rows of each group, after skipping {@code offset}.
 *
 * @param counted false for rows that are kept wherever they stand; null if there are none
 */
public record FirstRows(long count, long offset, @Nullable Expr counted) implements RunningLogic {
  public FirstRows(long count) {
    this(count, 0, null);
  }

  @Override
  public Requirement needsOfRows(Requirement after) {
    return counted == null ? after : after.plus(counted.needs());
  }

  @Override
  public OptionalLong rowLimit() {
    return counted == null ? OptionalLong.of(offset + count) : OptionalLong.empty();
  }

  @Override
  public Running start(RowContext context) {
    Evaluator isCounted = counted == null ? row -> true : counted.compile(context);
    return new RowCounter(
        (row, place) ->
            (place > offset && place <= offset + count)
                || Boolean.FALSE.equals(isCounted.evaluate(row)));
  }
}
