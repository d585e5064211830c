package io.pplflink.internal.quantity;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource({
    "ms, 1",
    "s sec second seconds, 1000",
    "m min minute minutes, 60000",
    "h hour hours, 3600000",
    "d day days, 86400000"
  })
  void everyReleasedUnitOfTimeIsRead(String units, long millis) {
    for (String unit : units.split(" ", -1)) {
      assertThat(Quantities.duration("7" + unit)).isEqualTo(Duration.ofMillis(7 * millis));
      assertThat(Quantities.duration("9999999999 " + unit))
          .isEqualTo(Duration.ofMillis(9_999_999_999L * millis));
    }
  }

  @Test
  void onlyZeroNeedsNoUnitOfTime() {
    assertThat(Quantities.duration("0")).isZero();
    assertThat(Quantities.duration("00")).isZero();
    assertThat(Quantities.duration("30")).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "s", "1M", "-1s", "1.5s", "500ns", "1 fortnight", "99999999999999999d"})
  void unclearOrUnusableDurationIsRefused(String text) {
    assertThat(Quantities.duration(text)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "' b B', 0",
    "k K kb KB kib KiB, 10",
    "m M mb MB mib MiB, 20",
    "g G gb GB gib GiB, 30"
  })
  void everyReleasedUnitOfSizeIsRead(String units, int power) {
    for (String unit : units.split(" ", -1)) {
      assertThat(Quantities.bytes("7" + unit)).isEqualTo(7L << power);
      assertThat(Quantities.bytes("7 " + unit)).isEqualTo(7L << power);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "MB", "-1", "1.5MB", "8ib", "9999999999GiB"})
  void whatIsNoSizeIsRefused(String text) {
    assertThat(Quantities.bytes(text)).isNull();
  }
}
