package io.pplflink.internal.step.series;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Times;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The starts of bins of time. */
public final class TimeBins {
  private static final List<Interval> ROUND_LENGTHS =
      Stream.of(
              "1s 5s 10s 30s 1m 5m 10m 30m 1h 3h 12h 1d 7d 1M 3M 1y 5y 10y 100y 10000y".split(" "))
          .map(text -> requireNonNull(Interval.parse(text)))
          .toList();

  private TimeBins() {}

  /**
   * Reads a length, which may also be in hundredths ({@code cs}) or tenths ({@code ds}) of a
   * second.
   */
  public static @Nullable Interval length(String text) {
    String inMillis = text.replaceFirst("^(\\d+)cs$", "$10ms").replaceFirst("^(\\d+)ds$", "$100ms");
    return Interval.parse(inMillis);
  }

  /** Months follow the calendar; bins of a fixed length are counted from the origin. */
  public static LocalDateTime start(LocalDateTime time, Interval length, LocalDateTime origin) {
    if (length.months() != 0) {
      return Times.fromMillis(new Windows.Calendar(length).start(Times.toMillis(time)));
    }
    LocalDateTime whole = time.truncatedTo(ChronoUnit.MICROS);
    return whole.minus(
        Math.floorMod(ChronoUnit.MICROS.between(origin, whole), length.micros()),
        ChronoUnit.MICROS);
  }

  /**
   * The shortest round length that is no less than {@code least}, and with which so many bins cover
   * the times.
   */
  public static Interval lengthFor(
      LocalDateTime first, LocalDateTime last, long bins, @Nullable Interval least) {
    LocalDateTime epoch = LocalDate.EPOCH.atStartOfDay();
    return ROUND_LENGTHS.stream()
        .filter(length -> least == null || !length.addTo(epoch).isBefore(least.addTo(epoch)))
        .filter(
            length ->
                new Interval(length.amount() * bins, length.unit())
                    .addTo(start(first, length, epoch))
                    .isAfter(last))
        .findFirst()
        .orElse(ROUND_LENGTHS.get(ROUND_LENGTHS.size() - 1));
  }
}
