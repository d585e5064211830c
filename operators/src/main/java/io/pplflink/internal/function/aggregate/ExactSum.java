package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.value.Numbers;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sum in which integers are exact however large, and doubles carry their rounding errors along.
 */
public final class ExactSum {
  private long integers;
  private BigInteger overflow = BigInteger.ZERO;
  private boolean hasDoubles;
  private double doubles;
  private double error;

  public void add(Number number) {
    if (number instanceof Long whole) {
      long sum = integers + whole;
      if (((integers ^ sum) & (whole ^ sum)) < 0) {
        overflow = overflow.add(BigInteger.valueOf(integers));
        sum = whole;
      }
      integers = sum;
    } else if (number instanceof BigInteger big) {
      overflow = overflow.add(big);
    } else {
      // Neumaier's summation.
      double real = number.doubleValue();
      double sum = doubles + real;
      error +=
          Math.abs(doubles) >= Math.abs(real) ? (doubles - sum) + real : (real - sum) + doubles;
      doubles = sum;
      hasDoubles = true;
    }
  }

  /** The sum of the integers, then, if there were doubles, their sum and its error. */
  public List<Number> terms() {
    return hasDoubles ? List.of(exact(), doubles, error) : List.of(exact());
  }

  /** An integer if all terms were; null if it is out of a double's range. */
  public @Nullable Number total() {
    if (!hasDoubles) {
      return exact();
    }
    double total = exact().doubleValue() + doubles + error;
    return Double.isFinite(total) ? total : null;
  }

  private Number exact() {
    return overflow.signum() == 0
        ? (Number) integers
        : Numbers.narrow(overflow.add(BigInteger.valueOf(integers)));
  }
}
