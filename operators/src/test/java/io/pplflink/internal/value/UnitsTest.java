package io.pplflink.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
  @Test
  void aDurationIsTheSameInEachSpelling() {
    var random = new Random(16);
    for (int i = 0; i < 5000; i++) {
      Duration length = Duration.ofNanos(random.nextLong() >> (12 + random.nextInt(50))).abs();
      String seconds = "%02d.%09d".formatted(length.toSecondsPart(), length.toNanosPart());
      for (String text :
          List.of(
              length.toString(),
              length.toNanos() + "ns",
              BigDecimal.valueOf(length.toNanos(), 6).toPlainString() + " ms",
              length.toHours() + "h" + length.toMinutesPart() + "m" + seconds + "s",
              length.toMinutes() + " minutes, " + seconds + " seconds",
              "%d.%02d:%02d:%s"
                  .formatted(
                      length.toDays(), length.toHoursPart(), length.toMinutesPart(), seconds))) {
        assertThat(Durations.parse(text))
            .as(text)
            .isEqualByComparingTo(BigDecimal.valueOf(length.toNanos(), 9));
      }
    }
  }

  @Test
  void aSizeCountsInThousandsOrIn1024s() {
    var random = new Random(16);
    for (int i = 0; i < 2000; i++) {
      long amount = random.nextInt(5000);
      int power = 1 + random.nextInt(4);
      String start = amount + (random.nextBoolean() ? " " : "") + "KMGT".charAt(power - 1);
      assertThat(Sizes.bytes(start + "B")).isEqualTo(amount * (long) Math.pow(1000, power));
      assertThat(Stream.of("iB", "i", "").map(end -> Sizes.bytes(start + end)))
          .containsOnly(amount << (10 * power));
    }
    assertThat(Sizes.bytes("1,234 bytes")).isEqualTo(1234);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "ms",
        "P",
        "PT",
        "P1M",
        "1h2",
        "5 parsecs",
        "1,5 MB",
        "100Mb",
        "1.2.3s",
        "99EiB"
      })
  void otherTextIsNeither(String text) {
    assertThat(Durations.seconds(text)).isNull();
    assertThat(Sizes.bytes(text)).isNull();
  }

  @Test
  void noTextMakesThemThrowAndALongOneIsRefused() {
    var random = new Random(17);
    String stock = "0019.e-+ PTmsh:,kiB";
    int read = 0;
    for (int i = 0; i < 100_000; i++) {
      String text =
          random
              .ints(1 + random.nextInt(7), 0, stock.length())
              .mapToObj(at -> stock.substring(at, at + 1))
              .collect(Collectors.joining());
      read += Durations.seconds(text) != null || Sizes.bytes(text) != null ? 1 : 0;
    }
    assertThat(read).isBetween(1000, 30_000);
    assertThat(Durations.parse("1s".repeat(Durations.LONGEST / 2))).isEqualByComparingTo("50");
    assertThat(Durations.parse("1s".repeat(Durations.LONGEST))).isNull();
    assertThat(Sizes.bytes("0".repeat(Sizes.LONGEST) + "1kB")).isNull();
  }
}
