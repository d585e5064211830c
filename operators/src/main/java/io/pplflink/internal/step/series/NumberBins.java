package io.pplflink.internal.step.series;

import io.pplflink.internal.step.window.Buckets;
import io.pplflink.internal.value.Numbers;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The labels of bins of numbers, such as {@code 30-40}, and the widths that suit a range. */
public final class NumberBins {
  private NumberBins() {}

  /**
   * The bin of this width, counted from zero. Whole bounds have no fraction unless {@code
   * asDoubles}.
   */
  public static String linear(Number value, double width, boolean asDoubles) {
    BigDecimal step = BigDecimal.valueOf(width);
    BigDecimal low = Buckets.floor(value, step);
    return bound(low, asDoubles) + "-" + bound(low.add(step), asDoubles);
  }

  /** The bin between two of {@code coefficient * base^n}; null for a value that is not positive. */
  public static @Nullable String logarithmic(double value, double coefficient, double base) {
    if (value <= 0) {
      return null;
    }
    double power = Math.rint(Math.log(value / coefficient) / Math.log(base));
    power -= coefficient * Math.pow(base, power) > value ? 1 : 0;
    return Numbers.print(coefficient * Math.pow(base, power))
        + "-"
        + Numbers.print(coefficient * Math.pow(base, power + 1));
  }

  /** The greatest power of ten that is less than the range. */
  public static double widthBelow(double range) {
    return range > 0 && Double.isFinite(range) ? powerOfTen(Math.ceil(Math.log10(range)) - 1) : 1;
  }

  /** The least power of ten that is no less than this. */
  public static double widthFrom(double least) {
    return powerOfTen(Math.ceil(Math.log10(least)));
  }

  /**
   * The least power of ten with which the numbers fall into no more than so many bins, from 2 up.
   */
  public static double widthFor(double min, double max, long bins) {
    double range = max - min;
    double exponent = range > 0 && Double.isFinite(range) ? Math.ceil(Math.log10(range / bins)) : 0;
    while (Math.floor(max / powerOfTen(exponent)) - Math.floor(min / powerOfTen(exponent))
        >= bins) {
      exponent++;
    }
    return powerOfTen(exponent);
  }

  private static double powerOfTen(double exponent) {
    return Double.parseDouble("1e" + (int) Math.max(-300, Math.min(308, exponent)));
  }

  private static String bound(BigDecimal bound, boolean asDouble) {
    return asDouble
        ? Numbers.print(bound.doubleValue())
        : bound.stripTrailingZeros().toPlainString();
  }
}
