package io.pplflink.internal.function.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pplflink.internal.expression.binding.Expressions;
import io.pplflink.internal.schema.BasicType;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AggregatesTest {
  private final Expressions expressions = new Expressions(Map.of("t", BasicType.TIMESTAMP));

  @Test
  void noResultDependsOnTheOrderOrTheSplitOfTheRows() {
    List<String> values =
        List.of(
            "1", "1.0", "'1'", "2", "-7", "0.25", "'007'", "'oops'", "null", "true", "[3, 4]",
            "{}");
    var random = new Random(6);
    for (String name : Functions.AGGREGATES.names()) {
      String call =
          name
              + (name.startsWith("percentile")
                  ? "(x, 30)"
                  : name.startsWith("covar") ? "(x, ts)" : "(x)");
      for (int round = 0; round < 20; round++) {
        List<String> records =
            Stream.generate(
                    () ->
                        "{'ts': "
                            + random.nextInt(4)
                            + ", 'x': "
                            + values.get(random.nextInt(values.size()))
                            + "}")
                .limit(round * 2L)
                .toList();
        Object whole = expressions.aggregate(call, records);
        Object split = expressions.aggregate(call, records, 3, random);
        if (whole instanceof Double real && (name.contains("var") || name.startsWith("stddev"))) {
          assertThat((Double) split).as(call + records).isCloseTo(real, within(1e-9));
        } else {
          assertThat(split).as(call + records).isEqualTo(whole);
        }
      }
    }
  }

  @Test
  void sumOfIntegersIsExactPastTheRangeOfALong() {
    assertThat(of("sum(x)", Long.MAX_VALUE, Long.MAX_VALUE, -Long.MAX_VALUE, -1))
        .isEqualTo(Long.MAX_VALUE - 1);
    assertThat(of("sum(x)", Long.MAX_VALUE, 1)).isEqualTo(BigInteger.TWO.pow(63));
  }

  @Test
  void sumOfDoublesKeepsSmallTerms() {
    assertThat(of("sum(x)", 1e100, 1.0, -1e100)).isEqualTo(1.0);
  }

  @Test
  void numericTextCountsAndOtherTextIsReported() {
    assertThat(of("avg(x)", 1, "'3'", "'oops'", "null")).isEqualTo(2.0);
    assertThat(expressions.errors()).containsExactly("avg needs a number, got \"oops\"");
  }

  @Test
  void aggregateOfNothingIsNullButACountIsZero() {
    assertThat(
            Stream.of("sum(x)", "avg(x)", "max(x)", "median(x)", "first(x)", "var_pop(x)")
                .map(this::of))
        .containsOnlyNulls();
    assertThat(Stream.of("count", "count(x)", "dc(x)", "distinct_count_approx(x)").map(this::of))
        .containsOnly(0L);
  }

  @Test
  void distinctValuesAreToldApartByTheirKeys() {
    assertThat(of("dc(x)", 200, 200.0, "'200'", 7, "'007'", "[7, 8]")).isEqualTo(4L);
  }

  @Test
  void varianceSurvivesALargeMean() {
    assertThat(of("var_pop(x)", 1e9 + 1, 1e9 + 3)).isEqualTo(1.0);
    assertThat(of("var_samp(x)", 1)).isNull();
  }

  @Test
  void percentileShortcutsNameThePercentage() {
    assertThat(
            Stream.of("p0(x)", "p50(x)", "perc74.9(x)", "p75(x)", "p100(x)")
                .map(call -> of(call, 28, 32, 33, 36)))
        .containsExactly(28L, 33L, 33L, 36L, 36L);
  }

  @Test
  void sketchesOfManyValuesMergeWithinTheirError() {
    List<String> records = IntStream.range(0, 50_000).mapToObj(i -> "{'x': " + i + "}").toList();
    var random = new Random(2);
    assertThat((Long) expressions.aggregate("p99(x)", records, 7, random))
        .isCloseTo(49_500, within(50L));
    assertThat((Long) expressions.aggregate("median(x)", records, 30, random))
        .isCloseTo(25_000, within(250L));
    assertThat((Long) expressions.aggregate("distinct_count_approx(x)", records, 7, random))
        .isEqualTo(expressions.aggregate("distinct_count_approx(x)", records))
        .isCloseTo(50_000, within(1200L));
  }

  @Test
  void mistakesAreFoundWhenPlanning() {
    Map.of(
            "sum(t)", "sum needs numbers, not timestamp",
            "p101(x)", "from 0 to 100",
            "percentile(x, y)", "'percent' must be a constant",
            "take(x, -1)", "at least 0",
            "upper(x)", "not an aggregate function",
            "sum(x) + 1", "in a later eval",
            "meddian(x)", "did you mean 'median'?")
        .forEach(
            (call, message) ->
                assertThatThrownBy(() -> expressions.bindAggregate(call))
                    .hasMessageContaining(message));
  }

  private Object of(String call, Object... values) {
    return expressions.aggregate(
        call, Stream.of(values).map(value -> "{'x': " + value + "}").toList());
  }
}
