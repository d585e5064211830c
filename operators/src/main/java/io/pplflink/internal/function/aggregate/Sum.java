package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.ErrorReporter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sum or a mean. Its state is the count, then the {@link ExactSum#terms}. */
final class Sum extends NumberAccumulator {
  private final boolean mean;
  private final ExactSum sum = new ExactSum();
  private long count;

  Sum(Evaluator argument, boolean mean, ErrorReporter errors) {
    super(mean ? "avg" : "sum", argument, errors);
    this.mean = mean;
  }

  @Override
  void addNumber(Number number) {
    count++;
    sum.add(number);
  }

  @Override
  public Object state() {
    List<Number> state = new ArrayList<>(4);
    state.add(count);
    state.addAll(sum.terms());
    return state;
  }

  @Override
  public void merge(@Nullable Object state) {
    List<?> parts = (List<?>) requireNonNull(state);
    count += (Long) parts.get(0);
    for (int i = 1; i < parts.size(); i++) {
      sum.add((Number) parts.get(i));
    }
  }

  @Override
  public @Nullable Object result() {
    Number total = count == 0 ? null : sum.total();
    return mean && total != null ? (Object) (total.doubleValue() / count) : total;
  }

  @Override
  public boolean grows() {
    return false;
  }
}
