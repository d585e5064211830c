package io.pplflink.internal.function.aggregate;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Numbers;
import java.util.List;

/** Spread, percentiles and estimates. */
public final class Statistics {
  private Statistics() {}

  /** The variance of a sample; null for fewer than two values. */
  @PplFunction(name = "var_samp", example = "var_samp(ms)", gives = "400.0")
  static Aggregator sampleVariance(Expr value) {
    return variance("var_samp", value, true, false);
  }

  /** The variance of a whole population. */
  @PplFunction(name = "var_pop", example = "var_pop(if(ms > 10, ms, null))", gives = "100.0")
  static Aggregator variance(Expr value) {
    return variance("var_pop", value, false, false);
  }

  /** The standard deviation of a sample. */
  @PplFunction(name = "stddev_samp", example = "stddev_samp(ms)", gives = "20.0")
  static Aggregator sampleDeviation(Expr value) {
    return variance("stddev_samp", value, true, true);
  }

  /** The standard deviation of a whole population. */
  @PplFunction(name = "stddev_pop", example = "stddev_pop(if(ms > 10, ms, null))", gives = "10.0")
  static Aggregator deviation(Expr value) {
    return variance("stddev_pop", value, false, true);
  }

  /** The covariance of a sample, over the rows that have both numbers. */
  @PplFunction(name = "covar_samp", example = "covar_samp(ms, 2 * ms)", gives = "800.0")
  static Aggregator sampleCovariance(Expr x, Expr y) {
    return covariance("covar_samp", x, y, true);
  }

  /** The covariance of a whole population. */
  @PplFunction(
      name = "covar_pop",
      example = "covar_pop(ms, if(ms > 10, -ms, null))",
      gives = "-100.0")
  static Aggregator covariance(Expr x, Expr y) {
    return covariance("covar_pop", x, y, false);
  }

  /**
   * The least value that more than this percentage of the values do not exceed. It is exact for up
   * to 2,000 values, and a t-digest's estimate for more. {@code p95(x)} and {@code perc99.9(x)} are
   * short for it.
   */
  @PplFunction(
      name = "percentile",
      aliases = "percentile_approx",
      example = "percentile(ms, 90)",
      gives = "50")
  static Aggregator percentile(Expr value, double percent) {
    return percentile(value, percent, Percentile.USUAL_COMPRESSION);
  }

  /**
   * The same with the t-digest's compression, which is otherwise 200. More is closer, and takes
   * more memory. It is held between 10 and 10,000.
   */
  @PplFunction(
      name = "percentile",
      aliases = "percentile_approx",
      example = "percentile(ms, 10, 500)",
      gives = "10")
  static Aggregator percentile(Expr value, double percent, double compression) {
    double held = Math.max(10, Math.min(compression, 10_000));
    if (!(percent >= 0 && percent <= 100)) {
      throw PplException.semantic("a percentile is from 0 to 100, not " + Numbers.print(percent));
    }
    Type type = Arithmetic.widest(List.of(AggregateCall.numberType("percentile", value)));
    return AggregateCall.of(
        type, value, (arguments, errors) -> new Percentile(arguments[0], percent, held, errors));
  }

  /** The 50th percentile. */
  @PplFunction(name = "median", example = "median(ms)", gives = "30")
  static Aggregator median(Expr value) {
    return percentile(value, 50);
  }

  /**
   * The number of distinct values, from a HyperLogLog sketch of 12 KiB at most, whose standard
   * error is 0.8%.
   */
  @PplFunction(name = "distinct_count_approx", example = "distinct_count_approx(host)", gives = "2")
  static Aggregator distinctEstimate(Expr value) {
    Type type = AggregateCall.elementType(value);
    return AggregateCall.of(
        BasicType.BIGINT, value, (arguments, errors) -> new DistinctEstimate(arguments[0], type));
  }

  private static Aggregator covariance(String function, Expr x, Expr y, boolean sample) {
    AggregateCall.numberType(function, x);
    AggregateCall.numberType(function, y);
    return new AggregateCall(
        BasicType.DOUBLE,
        List.of(x, y),
        Requirement.NONE,
        (arguments, errors) -> new Covariance(arguments[0], arguments[1], sample, errors));
  }

  private static Aggregator variance(String function, Expr value, boolean sample, boolean root) {
    AggregateCall.numberType(function, value);
    return AggregateCall.of(
        BasicType.DOUBLE,
        value,
        (arguments, errors) -> new Variance(arguments[0], sample, root, errors));
  }
}
