package io.pplflink.internal.step.series;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.RunningLogic;
import io.pplflink.internal.value.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row the aggregates of its group so far.
 *
 * @param keys the top-level key for each aggregate
 * @param current whether a row counts in its own result
 * @param window how many places back rows count; 0 for all
 * @param place a row's place among all rows; null to count within its group
 * @param resetBefore true of a row that starts afresh
 * @param resetAfter true of a row after which the next starts afresh; it can read the row's
 *     aggregates
 */
public record RunningAggregates(
    List<String> keys,
    List<Aggregator> aggregators,
    boolean current,
    long window,
    @Nullable Expr place,
    Expr resetBefore,
    Expr resetAfter)
    implements RunningLogic {
  @Override
  public Requirement needsOfRows(Requirement after) {
    Requirement own =
        Expr.needs(
            Stream.concat(Stream.of(resetBefore, resetAfter), Stream.ofNullable(place)).toList());
    return aggregators.stream().map(Aggregator::needs).reduce(after.plus(own), Requirement::plus);
  }

  @Override
  public Running start(RowContext context) {
    return new Run(context);
  }

  /** The states of one row's own aggregates, and its place. */
  private record Counted(long place, List<@Nullable Object> states) {}

  private final class Run implements Running {
    private final Layout layout;
    private final List<Supplier<Accumulator>> empty;
    private final @Nullable Evaluator placeOf;
    private final Evaluator startsAfresh;
    private final Evaluator endsAfresh;
    private final Deque<Counted> recent = new ArrayDeque<>();
    private List<Accumulator> totals;
    private long seen;

    Run(RowContext context) {
      layout = context.layout();
      empty = aggregators.stream().map(aggregator -> aggregator.compile(context)).toList();
      placeOf = place == null ? null : place.compile(context);
      startsAfresh = resetBefore.compile(context);
      endsAfresh = resetAfter.compile(context);
      totals = empty.stream().map(Supplier::get).toList();
    }

    @Override
    public boolean keep(Row row) {
      if (Boolean.TRUE.equals(startsAfresh.evaluate(row))) {
        recall(null);
      }
      seen = placeOf == null ? seen + 1 : (Long) requireNonNull(placeOf.evaluate(row));
      if (current) {
        add(row);
      }
      List<Accumulator> results =
          window == 0 ? totals : inWindow(current ? seen - window : seen - window - 1);
      for (int i = 0; i < keys.size(); i++) {
        layout.put(row, keys.get(i), results.get(i).result());
      }
      if (!current) {
        add(row);
      }
      if (Boolean.TRUE.equals(endsAfresh.evaluate(row))) {
        recall(null);
      }
      return true;
    }

    @Override
    public Object memory() {
      return List.of(
          seen,
          states(totals),
          recent.stream().map(row -> List.of(row.place(), row.states())).toList());
    }

    @Override
    public void recall(@Nullable Object memory) {
      seen = 0;
      totals = fresh();
      recent.clear();
      if (memory instanceof List<?> parts) {
        seen = (Long) parts.get(0);
        merge(totals, Values.elements(parts.get(1)));
        for (Object row : (List<?>) parts.get(2)) {
          recent.add(
              new Counted((Long) ((List<?>) row).get(0), Values.elements(((List<?>) row).get(1))));
        }
      }
    }

    private void add(Row row) {
      List<Accumulator> accumulators = window == 0 ? totals : fresh();
      accumulators.forEach(accumulator -> accumulator.add(row));
      if (window > 0) {
        recent.add(new Counted(seen, states(accumulators)));
      }
    }

    private List<Accumulator> inWindow(long lastForgotten) {
      recent.removeIf(row -> row.place() <= lastForgotten);
      List<Accumulator> merged = fresh();
      recent.forEach(row -> merge(merged, row.states()));
      return merged;
    }

    private List<Accumulator> fresh() {
      return empty.stream().map(Supplier::get).toList();
    }
  }

  private static List<@Nullable Object> states(List<Accumulator> accumulators) {
    return accumulators.stream().<@Nullable Object>map(Accumulator::state).toList();
  }

  private static void merge(List<Accumulator> accumulators, List<@Nullable Object> states) {
    for (int i = 0; i < states.size(); i++) {
      accumulators.get(i).merge(states.get(i));
    }
  }
}
