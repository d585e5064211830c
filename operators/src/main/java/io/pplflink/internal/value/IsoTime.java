package io.pplflink.internal.value;

import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/**
 * Reads the spelling that most logs use, {@code 2026-03-01T10:00:05.25Z}, by position. Whatever it
 * declines is left to {@link TimeText}, which takes four times as long.
 */
final class IsoTime {
  private static final int CLOCK_END = "2026-03-01T10:00:05".length();
  private static final int LONGEST = "2026-03-01T10:00:05.123456789Z".length();
  private static final int SHORTEST_MONTH = 28;
  private static final int[] NANOS_PER_UNIT = {
    0, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1
  };

  private IsoTime() {}

  static @Nullable LocalDateTime parse(String text) {
    int end = text.length() - 1;
    if (end < CLOCK_END
        || end >= LONGEST
        || text.charAt(end) != 'Z'
        || text.charAt(4) != '-'
        || text.charAt(7) != '-'
        || text.charAt(10) != 'T'
        || text.charAt(13) != ':'
        || text.charAt(16) != ':'
        || (end > CLOCK_END && (text.charAt(CLOCK_END) != '.' || end == CLOCK_END + 1))) {
      return null;
    }
    int century = twoDigits(text, 0);
    int ofCentury = twoDigits(text, 2);
    int year = 100 * century + ofCentury;
    int month = twoDigits(text, 5);
    int day = twoDigits(text, 8);
    int hour = twoDigits(text, 11);
    int minute = twoDigits(text, 14);
    int second = twoDigits(text, 17);
    int fraction = number(text, CLOCK_END + 1, end);
    if ((century | ofCentury | (month - 1) | (day - 1) | hour | minute | second | fraction) < 0
        || ((12 - month) | (23 - hour) | (59 - minute) | (59 - second)) < 0
        || (day > SHORTEST_MONTH && day > Month.of(month).length(Year.isLeap(year)))) {
      return null;
    }
    int nanos = fraction * NANOS_PER_UNIT[Math.max(0, end - CLOCK_END - 1)];
    return LocalDateTime.of(year, month, day, hour, minute, second, nanos);
  }

  /** As {@link #number}, with no loop. */
  private static int twoDigits(String text, int at) {
    int tens = text.charAt(at) - '0';
    int ones = text.charAt(at + 1) - '0';
    return (10 * tens + ones) | ((tens | ones | (9 - tens) | (9 - ones)) >> 31);
  }

  /** Negative unless the range holds only digits. */
  private static int number(String text, int from, int to) {
    int value = 0;
    int faults = 0;
    for (int at = from; at < to; at++) {
      int digit = text.charAt(at) - '0';
      faults |= digit | (9 - digit);
      value = value * 10 + digit;
    }
    return value | (faults >> 31);
  }
}
