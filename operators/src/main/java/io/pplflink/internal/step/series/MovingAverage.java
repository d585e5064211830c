package io.pplflink.internal.step.series;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.RunningLogic;
import io.pplflink.internal.value.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the average of the last {@code points} numbers under a top-level key; null until there are
 * as many.
 *
 * @param weighted whether the oldest counts once, the next twice, and so on
 */
public record MovingAverage(String key, Expr number, int points, boolean weighted)
    implements RunningLogic {
  @Override
  public Requirement needsOfRows(Requirement after) {
    return after.plus(number.needs());
  }

  @Override
  public Running start(RowContext context) {
    Evaluator read = number.compile(context);
    Deque<Double> recent = new ArrayDeque<>();
    return new Running() {
      @Override
      public boolean keep(Row row) {
        recent.add(((Number) requireNonNull(read.evaluate(row))).doubleValue());
        if (recent.size() > points) {
          recent.remove();
        }
        context.layout().put(row, key, recent.size() < points ? null : average(recent));
        return true;
      }

      @Override
      public Object memory() {
        return List.copyOf(recent);
      }

      @Override
      public void recall(@Nullable Object memory) {
        recent.clear();
        Values.elements(memory).forEach(value -> recent.add((Double) requireNonNull(value)));
      }
    };
  }

  private double average(Deque<Double> values) {
    double sum = 0;
    double weights = 0;
    int place = 0;
    for (double value : values) {
      int weight = weighted ? ++place : 1;
      sum += value * weight;
      weights += weight;
    }
    return sum / weights;
  }
}
