package io.pplflink.internal.step.aggregate;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate taken in two rounds: the first gives states, and the second adds up the states of
 * groups that turn out to belong together. So a chart's OTHER series needs no second look at the
 * rows.
 *
 * @param states the field with the first round's states; null for the first round itself
 */
public record TwoLevelAggregate(Aggregator aggregator, @Nullable Expr states)
    implements Aggregator {
  /** What the aggregate is for one of the first round's states alone. */
  public static Expr result(Aggregator aggregator, Expr state) {
    return new Result(new TwoLevelAggregate(aggregator, state));
  }

  @Override
  public Type type() {
    return states == null ? BasicType.ANY : aggregator.type();
  }

  @Override
  public Requirement needs() {
    return states == null ? aggregator.needs() : states.needs();
  }

  @Override
  public Supplier<Accumulator> compile(RowContext context) {
    Supplier<Accumulator> empty = aggregator.compile(context);
    Evaluator earlier = states == null ? null : states.compile(context);
    return () -> new Round(empty.get(), earlier);
  }

  private record Round(Accumulator inner, @Nullable Evaluator earlier) implements Accumulator {
    @Override
    public void add(Row row) {
      if (earlier == null) {
        inner.add(row);
      } else {
        inner.merge(earlier.evaluate(row));
      }
    }

    @Override
    public @Nullable Object state() {
      return inner.state();
    }

    @Override
    public void merge(@Nullable Object state) {
      inner.merge(state);
    }

    @Override
    public @Nullable Object result() {
      return earlier == null ? inner.state() : inner.result();
    }

    @Override
    public boolean grows() {
      return inner.grows();
    }
  }

  private record Result(TwoLevelAggregate second) implements Expr {
    @Override
    public Type type() {
      return second.type();
    }

    @Override
    public Requirement needs() {
      return second.needs();
    }

    @Override
    public Evaluator compile(RowContext context) {
      Supplier<Accumulator> empty = second.compile(context);
      return row -> {
        Accumulator alone = empty.get();
        alone.add(row);
        return alone.result();
      };
    }
  }
}
