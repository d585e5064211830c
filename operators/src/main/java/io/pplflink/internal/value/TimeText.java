package io.pplflink.internal.value;

import static io.pplflink.internal.value.TextCursor.NONE;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses the usual spellings of a time. It runs once a record, where trying one {@code
 * DateTimeFormatter} after another would cost an exception for each that fails.
 */
final class TimeText {
  /** No longer text is a time. */
  static final int LONGEST = 128;

  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" "));
  private static final List<String> WEEKDAYS =
      List.of("monday tuesday wednesday thursday friday saturday sunday".split(" "));

  private final TextCursor text;
  private final ZoneId sourceZone;

  /** The zone that stands before the year, as {@code date} prints it. */
  private @Nullable ZoneId innerZone;

  private TimeText(String text, ZoneId sourceZone) {
    this.text = new TextCursor(text);
    this.sourceZone = sourceZone;
  }

  /** The time in UTC, or null. */
  static @Nullable LocalDateTime parse(String text, ZoneId zone) {
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    String bare = bracketed ? text.substring(1, text.length() - 1) : text;
    if (bare.length() < "2026-3-1".length() || bare.length() > LONGEST) {
      return null;
    }
    var reader = new TimeText(bare, zone);
    LocalDateTime local = reader.local();
    return local == null ? null : reader.inUtc(local);
  }

  static @Nullable LocalTime parseClock(String text) {
    var reader = new TimeText(text, ZoneOffset.UTC);
    LocalTime clock = text.length() > LONGEST ? null : reader.clock();
    return reader.text.atEnd() ? clock : null;
  }

  /** The start of a month such as {@code 2026-03}, or null. */
  static @Nullable LocalDateTime parseMonth(String text) {
    var month = new TextCursor(text);
    LocalDate first = date(month.number(4, 4), month.skip('-') ? month.number(2, 2) : NONE, 1);
    return first != null && month.atEnd() ? first.atStartOfDay() : null;
  }

  private @Nullable LocalDateTime local() {
    if (text.isLetter() && name(WEEKDAYS) != NONE) {
      skipPunctuation();
    }
    return switch (text.digitsAhead()) {
      case 0 -> monthFirst();
      case 1, 2 -> dayFirst();
      case 4 -> yearFirst();
      case 8 -> compact();
      default -> null;
    };
  }

  /** {@code 2026-03-01}, {@code 2026/03/01} or {@code 2026-Mar-01}, then perhaps a clock. */
  private @Nullable LocalDateTime yearFirst() {
    int year = text.number(4, 4);
    char separator = text.peek();
    if (!text.skipOneOf("-/. ") || (separator == ' ' && text.isDigit())) {
      return null;
    }
    int month = text.isDigit() ? text.number(1, 2) : name(MONTHS);
    boolean separated = separator == ' ' ? text.skipSpaces() : text.skip(separator);
    LocalDate date = date(year, month, separated ? text.number(1, 2) : NONE);
    // With no clock, 2026.3.1 is more often a version.
    return separator == '.' && text.atEnd() ? null : withClock(date);
  }

  /** {@code 20260301T100005}, or that date before a clock with colons. */
  private @Nullable LocalDateTime compact() {
    LocalDate date = date(text.number(4, 4), text.number(2, 2), text.number(2, 2));
    if (date == null || text.atEnd()) {
      return null;
    } else if (text.skip('T') && text.digitsAhead() == 6) {
      return at(date, clock(text.number(2, 2), text.number(2, 2), text.number(2, 2)));
    }
    text.skipOneOf(" -_");
    return at(date, clock());
  }

  /** {@code 1 Mar 2026}, {@code 01/Mar/2026} or {@code 01.03.2026}, then perhaps a clock. */
  private @Nullable LocalDateTime dayFirst() {
    int day = day();
    if (text.peek() == '.' && Character.isDigit(text.peek(1))) {
      // Only dots tell that the day comes first: 03/01/2026 is March in some countries.
      int month = text.skip('.') ? text.number(1, 2) : NONE;
      LocalDate date = date(text.skip('.') ? text.number(4, 4) : NONE, month, day);
      return text.atEnd() ? null : withClock(date);
    }
    boolean dashed = text.peek() == '-';
    skipPunctuation();
    int month = name(MONTHS);
    skipPunctuation();
    if (text.digitsAhead() == 4) {
      return withClock(date(text.number(4, 4), month, day));
    } else if (dashed && text.digitsAhead() == 2) {
      int year = text.number(2, 2);
      LocalDate date = date(year + (year < 70 ? 2000 : 1900), month, day);
      return text.atEnd() ? null : withClock(date);
    }
    return clockThenYear(month, day);
  }

  /** {@code Mar 1, 2026}, then perhaps a clock; or {@code Mar 1 10:00:05}, then perhaps a year. */
  private @Nullable LocalDateTime monthFirst() {
    int month = name(MONTHS);
    if (month == NONE) {
      return null;
    }
    skipPunctuation();
    int day = day();
    if (!skipPunctuation()) {
      return null;
    }
    return text.digitsAhead() == 4
        ? withClock(date(text.number(4, 4), month, day))
        : clockThenYear(month, day);
  }

  private @Nullable LocalDateTime clockThenYear(int month, int day) {
    LocalTime clock = clock();
    if (clock == null) {
      return null;
    }
    text.skipSpaces();
    String rest = text.rest();
    int lastWord = rest.lastIndexOf(' ') + 1;
    var last = new TextCursor(rest.substring(lastWord));
    if (lastWord > 0 && !text.isDigit() && last.digitsAhead() == 4) {
      LocalDateTime local = at(date(last.number(4, 4), month, day), clock);
      innerZone = local == null ? null : ZoneText.read(text, local, sourceZone);
      boolean endsInYear = text.skipSpaces() && text.number(4, 4) != NONE && text.atEnd();
      return innerZone != null && endsInYear ? local : null;
    }
    int year = text.number(4, 4);
    return at(year == NONE ? latest(month, day) : date(year, month, day), clock);
  }

  /** A stamp with no year is from the past year; a few days ahead allows for zones and clocks. */
  private static @Nullable LocalDate latest(int month, int day) {
    LocalDate limit = LocalDate.now(ZoneOffset.UTC).plusDays(7);
    for (int year = limit.getYear(); year >= limit.getYear() - 4; year--) {
      LocalDate date = date(year, month, day);
      if (date != null && !date.isAfter(limit)) {
        return date;
      }
    }
    return null;
  }

  private static @Nullable LocalDate date(int year, int month, int day) {
    boolean valid =
        year >= 0
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return valid ? LocalDate.of(year, month, day) : null;
  }

  private static @Nullable LocalDateTime at(@Nullable LocalDate date, @Nullable LocalTime clock) {
    return date == null || clock == null ? null : date.atTime(clock);
  }

  private @Nullable LocalDateTime withClock(@Nullable LocalDate date) {
    if (date == null || text.atEnd()) {
      return at(date, LocalTime.MIDNIGHT);
    } else if (!text.skipOneOf("Tt:_-,") && !text.skipSpaces()) {
      return null;
    }
    if (!text.isDigit()) {
      text.skipSpaces();
      if (text.skip("at") || text.skipOneOf("@-")) {
        text.skipSpaces();
      }
    }
    return at(date, clock());
  }

  /** {@code 10:00}, {@code 10:00:05.25} or {@code 10:00:05 PM}. */
  private @Nullable LocalTime clock() {
    int hour = text.number(1, 2);
    int minute = text.skip(':') ? text.number(2, 2) : NONE;
    LocalTime clock = clock(hour, minute, text.skip(':') ? text.number(2, 2) : 0);
    int end = text.position();
    text.skipSpaces();
    char half = Character.toUpperCase(text.peek());
    if (clock != null
        && (half == 'A' || half == 'P')
        && Character.toUpperCase(text.peek(1)) == 'M'
        && !Character.isLetter(text.peek(2))) {
      text.moveTo(text.position() + 2);
      return hour > 12 ? null : clock.withHour(hour % 12 + (half == 'P' ? 12 : 0));
    }
    text.moveTo(end);
    return clock;
  }

  /** The clock, with the fraction that follows. */
  private @Nullable LocalTime clock(int hour, int minute, int second) {
    int nanos = 0;
    if (text.skipOneOf(".,")) {
      if (!text.isDigit()) {
        return null;
      }
      for (int weight = 100_000_000; text.isDigit(); weight /= 10) {
        nanos += text.number(1, 1) * weight;
      }
    } else if (text.skip(':')) {
      nanos = text.number(3, 3) * 1_000_000;
    }
    boolean valid =
        hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
    // java.time has no leap seconds.
    return valid && nanos >= 0 ? LocalTime.of(hour, minute, Math.min(second, 59), nanos) : null;
  }

  private @Nullable LocalDateTime inUtc(LocalDateTime local) {
    text.skipSpaces();
    ZoneId zone = innerZone == null ? sourceZone : innerZone;
    if (!text.atEnd()) {
      zone = ZoneText.read(text, local, sourceZone);
      if (zone == null || !(text.atEnd() || ZoneText.isOnlyRemarks(text))) {
        return null;
      }
    }
    return Times.toUtc(local, zone);
  }

  /** A day of the month, perhaps as in {@code 1st}. */
  private int day() {
    int day = text.number(1, 2);
    var unused = text.skip("st") || text.skip("nd") || text.skip("rd") || text.skip("th");
    return day;
  }

  /** Which of the names comes next, from 1. It may be cut to three letters or more. */
  private int name(List<String> names) {
    int start = text.position();
    String word = text.word();
    for (int i = 0; word.length() >= 3 && i < names.size(); i++) {
      if (names.get(i).regionMatches(true, 0, word, 0, word.length())) {
        return i + 1;
      }
    }
    text.moveTo(start);
    return NONE;
  }

  private boolean skipPunctuation() {
    boolean sign = text.skipOneOf(".,/-");
    return text.skipSpaces() || sign;
  }
}
