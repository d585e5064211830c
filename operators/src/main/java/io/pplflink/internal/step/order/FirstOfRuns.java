package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.RunningLogic;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first rows of each run of neighbours with equal keys.
 *
 * @param counted false for rows that are always kept, and end no run
 */
public record FirstOfRuns(long count, GroupKey key, Expr counted) implements RunningLogic {
  @Override
  public Requirement needsOfRows(Requirement after) {
    return after.plus(key.needs()).plus(counted.needs());
  }

  @Override
  public Running start(RowContext context) {
    Function<Row, byte[]> keyOf = key.compile(context);
    Evaluator isCounted = counted.compile(context);
    return new Running() {
      private byte[] runKey = {};
      private long runLength;

      @Override
      public boolean keep(Row row) {
        if (Boolean.FALSE.equals(isCounted.evaluate(row))) {
          return true;
        }
        byte[] rowKey = keyOf.apply(row);
        runLength = Arrays.equals(rowKey, runKey) ? runLength + 1 : 1;
        runKey = rowKey;
        return runLength <= count;
      }

      @Override
      public Object memory() {
        return List.of(runKey, runLength);
      }

      @Override
      public void recall(@Nullable Object memory) {
        List<?> parts = memory == null ? List.of(new byte[0], 0L) : (List<?>) memory;
        runKey = (byte[]) parts.get(0);
        runLength = (Long) parts.get(1);
      }
    };
  }
}
