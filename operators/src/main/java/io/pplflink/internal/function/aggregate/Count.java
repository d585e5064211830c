package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.Row;
import org.jspecify.annotations.Nullable;

/** Counts the rows in which a value is not null. Its state is the count. */
final class Count implements Accumulator {
  private final Evaluator argument;
  private long count;

  Count(Evaluator argument) {
    this.argument = argument;
  }

  @Override
  public void add(Row row) {
    if (argument.evaluate(row) != null) {
      count++;
    }
  }

  @Override
  public Object state() {
    return count;
  }

  @Override
  public void merge(@Nullable Object state) {
    count += (Long) requireNonNull(state);
  }

  @Override
  public Object result() {
    return count;
  }

  @Override
  public boolean grows() {
    return false;
  }
}
