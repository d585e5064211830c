package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.ErrorReporter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variance or its root, by the updates of Welford and Chan, which lose no digits to a large mean.
 * Its state is the count, the mean and the sum of squared distances from it.
 */
final class Variance extends NumberAccumulator {
  private final boolean sample;
  private final boolean root;
  private long count;
  private double mean;
  private double squares;

  Variance(Evaluator argument, boolean sample, boolean root, ErrorReporter errors) {
    super(root ? "stddev" : "var", argument, errors);
    this.sample = sample;
    this.root = root;
  }

  @Override
  void addNumber(Number number) {
    combine(1, number.doubleValue(), 0);
  }

  @Override
  public Object state() {
    return List.of(count, mean, squares);
  }

  @Override
  public void merge(@Nullable Object state) {
    List<?> parts = (List<?>) requireNonNull(state);
    combine((Long) parts.get(0), (Double) parts.get(1), (Double) parts.get(2));
  }

  @Override
  public @Nullable Object result() {
    long freedom = sample ? count - 1 : count;
    if (freedom <= 0 || !Double.isFinite(squares)) {
      return null;
    }
    return root ? Math.sqrt(squares / freedom) : squares / freedom;
  }

  private void combine(long otherCount, double otherMean, double otherSquares) {
    if (otherCount > 0) {
      double distance = otherMean - mean;
      double share = (double) otherCount / (count + otherCount);
      squares += otherSquares + count * share * distance * distance;
      mean += distance * share;
      count += otherCount;
    }
  }

  @Override
  public boolean grows() {
    return false;
  }
}
