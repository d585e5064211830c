package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A covariance, by the same updates as {@link Variance}. Its state is the count, the two means and
 * the sum of the products of the distances from them.
 */
final class Covariance implements Accumulator {
  private final Evaluator first;
  private final Evaluator second;
  private final boolean sample;
  private final ErrorReporter errors;
  private long count;
  private double meanX;
  private double meanY;
  private double products;

  Covariance(Evaluator first, Evaluator second, boolean sample, ErrorReporter errors) {
    this.first = first;
    this.second = second;
    this.sample = sample;
    this.errors = errors;
  }

  @Override
  public void add(Row row) {
    Number x = number(first.evaluate(row));
    Number y = number(second.evaluate(row));
    if (x != null && y != null) {
      combine(1, x.doubleValue(), y.doubleValue(), 0);
    }
  }

  @Override
  public Object state() {
    return List.of(count, meanX, meanY, products);
  }

  @Override
  public void merge(@Nullable Object state) {
    List<?> parts = (List<?>) requireNonNull(state);
    combine(
        (Long) parts.get(0), (Double) parts.get(1), (Double) parts.get(2), (Double) parts.get(3));
  }

  @Override
  public @Nullable Object result() {
    long freedom = sample ? count - 1 : count;
    return freedom <= 0 || !Double.isFinite(products) ? null : (Object) (products / freedom);
  }

  @Override
  public boolean grows() {
    return false;
  }

  private @Nullable Number number(@Nullable Object value) {
    Number number = Values.number(value);
    if (value != null && (number == null || !Double.isFinite(number.doubleValue()))) {
      errors.failedConversion("covar", "a number", value);
      return null;
    }
    return number;
  }

  private void combine(long otherCount, double otherX, double otherY, double otherProducts) {
    if (otherCount > 0) {
      double share = (double) otherCount / (count + otherCount);
      products += otherProducts + count * share * (otherX - meanX) * (otherY - meanY);
      meanX += (otherX - meanX) * share;
      meanY += (otherY - meanY) * share;
      count += otherCount;
    }
  }
}
