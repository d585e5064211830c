package io.pplflink.internal.function.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PercentileTest {
  private static Percentile medianUpTo(int count) {
    var median =
        new Percentile(row -> null, 50, Percentile.USUAL_COMPRESSION, (kind, description) -> {});
    for (int i = 0; i < count; i++) {
      median.addNumber((double) i / count);
    }
    return median;
  }

  @Test
  void digestsMergeHoweverFullTheirBuffersAre() {
    Object other = medianUpTo(3000).state();
    for (int count = Percentile.MOST_EXACT; count < 2 * Percentile.MOST_EXACT; count++) {
      Percentile median = medianUpTo(count);
      median.merge(other);
      assertThat((Double) median.result()).as("after %d values", count).isBetween(0.49, 0.51);
    }
  }
}
