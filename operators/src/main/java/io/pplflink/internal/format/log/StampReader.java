package io.pplflink.internal.format.log;

import static io.pplflink.internal.format.log.Cursor.NONE;

import io.pplflink.internal.value.Times;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the date and time of day that start at one place in a line, in any usual spelling. */
final class StampReader {
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final List<String> WEEKDAYS =
      List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");

  /** Allows for zones, and for clocks that are wrong. */
  private static final int DAYS_AHEAD = 7;

  private static final int NO_YEAR = -2;
  private static final int NO_OFFSET = Integer.MIN_VALUE;

  private final String text;
  private final Cursor in;
  private final StampRules rules;
  private final ZoneId zone;

  private int year = NO_YEAR;
  private int month;
  private int day;
  private int hour;
  private int minute;
  private int second;
  private int nanos;
  private int offsetSeconds = NO_OFFSET;
  private @Nullable String zoneName;
  private @Nullable String doubt;

  StampReader(String text, int start, StampRules rules, ZoneId zone) {
    this.text = text;
    this.rules = rules;
    this.zone = zone;
    in = new Cursor(text, start);
  }

  /** What a user should know of how this stamp, or others like it, are read; or null. */
  @Nullable String doubt() {
    return doubt;
  }

  @Nullable Stamp read() {
    int start = in.at();
    if (name(WEEKDAYS) != NONE) {
      in.skip(',');
      in.skipSpaces();
    }
    boolean named = !Cursor.isDigit(in.peek());
    if (!(named ? monthNameFirst() : numberFirst()) || Cursor.isDigit(in.peek())) {
      return null;
    }
    readZone();
    if (named && year == NO_YEAR) {
      readLastYear();
    }
    LocalDateTime time = inUtc();
    return time == null ? null : new Stamp(time, start, in.at(), year != NO_YEAR);
  }

  /** {@code Mar 1 10:00:01}, {@code Mar 01 2026 10:00:01}, {@code March 1, 2026 at 10:00:01 AM}. */
  private boolean monthNameFirst() {
    month = name(MONTHS);
    if (month == NONE || !(in.skipSpaces() || in.skip('-') || in.skip('/'))) {
      return false;
    }
    day = in.number(1, 2);
    in.skip(',');
    boolean apart = in.skipSpaces() || in.skip('-') || in.skip('/');
    if (in.digitsAhead() == 4) {
      year = in.number(4, 4);
      return gap() && clock();
    }
    return apart && clock();
  }

  private boolean numberFirst() {
    return switch (in.digitsAhead()) {
      case 1, 2 -> shortNumberFirst();
      case 4 -> yearFirst();
      case 6 -> {
        // HDFS and old MySQL: 260301 100001 and 260301 10:00:01.
        year = fullYear(in.number(2, 2));
        yield compactMonthAndDay() && isPast() && in.skipSpaces() && (compactClock() || clock());
      }
      case 8, 14, 17 -> {
        boolean joined = in.digitsAhead() > 8;
        year = in.number(4, 4);
        yield year / 100 == 20
            && compactMonthAndDay()
            && (joined || gap())
            && (compactClock() || clock());
      }
      default -> false;
    };
  }

  /**
   * {@code 2026-03-01}, {@code 2026/3/1}, {@code 2026.03.01}, {@code 2026-Mar-01}; or Chromium's
   * {@code 0301/100001}.
   */
  private boolean yearFirst() {
    if (in.peek(4) == '/'
        && new Cursor(text, in.at() + 5).digitsAhead() == 6
        && in.peek(11) == '.') {
      return compactMonthAndDay() && in.skip('/') && compactClock();
    }
    year = in.number(4, 4);
    char separator = in.peek();
    if ("-/. ".indexOf(separator) < 0 || !in.skip(separator)) {
      return false;
    }
    month = Cursor.isDigit(in.peek()) && separator != ' ' ? in.number(1, 2) : name(MONTHS);
    day = (separator == ' ' ? in.skipSpaces() : in.skip(separator)) ? in.number(1, 2) : NONE;
    return day != NONE
        && gap()
        && (clock() || compactClock() || clockWith('.') || clockWith('-') || minutes());
  }

  private boolean shortNumberFirst() {
    boolean padded = in.digitsAhead() == 2;
    int first = in.number(1, 2);
    char separator = in.peek();
    if ("-/. ".indexOf(separator) < 0 || !in.skip(separator)) {
      return false;
    } else if (!Cursor.isDigit(in.peek())) {
      return dayThenMonthName(first, separator);
    }
    padded &= in.digitsAhead() == 2;
    int middle = in.number(1, 2);
    if (separator == ' ') {
      return false;
    } else if (!in.skip(separator)) {
      // Android's 03-01 10:00:01.120.
      order(first, middle, rules.dayFirst());
      return padded && (in.skipSpaces() || in.skip('-')) && clock();
    }
    int digits = in.digitsAhead();
    int last = in.number(2, 4);
    if (digits == 2 && first > 12 && separator != '.' && !rules.dayFirst()) {
      // Spark's 26/03/01.
      year = fullYear(first);
      month = middle;
      day = last;
    } else {
      year = digits == 2 ? fullYear(last) : last;
      order(first, middle, rules.dayFirst() || separator == '.');
    }
    return (digits == 2 || digits == 4) && gap() && clock();
  }

  /** {@code 01/Mar/2026:10:00:01}, {@code 1-Mar-2026 10:00:01}, {@code 1 Mar 10:00:01}. */
  private boolean dayThenMonthName(int number, char separator) {
    day = number;
    month = name(MONTHS);
    if (month == NONE) {
      return false;
    } else if (in.digitsAhead() == 0 && !in.skip(separator)) {
      return false;
    } else if (separator == ' ' && clock()) {
      return true;
    }
    int digits = in.digitsAhead();
    year = digits == 2 ? fullYear(in.number(2, 2)) : in.number(4, 4);
    return gap() && clock();
  }

  private void order(int first, int next, boolean dayExpectedFirst) {
    boolean dayFirst = first > 12 || (dayExpectedFirst && next <= 12);
    if (dayFirst && !dayExpectedFirst) {
      doubt =
          "has its day first, but one that can be read either way is read month first; set day_first: true on the source";
    }
    day = dayFirst ? first : next;
    month = dayFirst ? next : first;
  }

  private boolean compactMonthAndDay() {
    month = in.number(2, 2);
    day = in.number(2, 2);
    return true;
  }

  /** What is between a date and its time. */
  private boolean gap() {
    if (in.skip(" - ") || in.skip(" at ") || in.skip(" @ ") || in.skip("::")) {
      return true;
    }
    boolean mark = "Tt_-:,|".indexOf(in.peek()) >= 0 && in.skip(in.peek());
    return in.skipSpaces() || mark;
  }

  private boolean clock() {
    return clockWith(':');
  }

  private boolean clockWith(char separator) {
    int start = in.at();
    int fewest = separator == ':' ? 1 : 2;
    hour = in.number(fewest, 2);
    minute = hour != NONE && in.skip(separator) ? in.number(fewest, 2) : NONE;
    second = minute != NONE && in.skip(separator) ? in.number(fewest, 2) : NONE;
    if (second == NONE) {
      in.moveTo(start);
      return false;
    }
    readFraction();
    readHalfOfDay();
    return true;
  }

  private boolean minutes() {
    hour = in.number(2, 2);
    minute = in.skip(':') ? in.number(2, 2) : NONE;
    second = 0;
    readHalfOfDay();
    return in.peek() != ':' || in.peek(1) == ' ';
  }

  private boolean compactClock() {
    int digits = in.digitsAhead();
    if (digits != 6 && digits != 9) {
      return false;
    }
    hour = in.number(2, 2);
    minute = in.number(2, 2);
    second = in.number(2, 2);
    if (digits == 9) {
      nanos = in.number(3, 3) * 1_000_000;
    } else {
      readFraction();
    }
    return true;
  }

  private void readFraction() {
    char mark = in.peek();
    int digits = new Cursor(text, in.at() + 1).digitsAhead();
    // After a comma may also come the next cell of a row, such as an address.
    boolean isFraction =
        mark == '.' || (mark == ',' && digits % 3 == 0 && in.peek(digits + 1) != '.');
    if (digits > 0 && isFraction) {
      in.skip(mark);
      for (int weight = 100_000_000; Cursor.isDigit(in.peek()); weight /= 10) {
        nanos += in.number(1, 1) * weight;
      }
    } else if (mark == ':' && digits > 0 && digits <= 3) {
      in.skip(mark);
      nanos = in.number(1, 3) * 1_000_000;
    }
  }

  private void readHalfOfDay() {
    // Java 20 and later write a narrow space.
    int skipped = in.peek() == ' ' || in.peek() == '\u202f' ? 1 : 0;
    int half = in.peek(skipped) | 0x20;
    if ((half == 'a' || half == 'p')
        && (in.peek(skipped + 1) | 0x20) == 'm'
        && endsWord(in.peek(skipped + 2))
        && hour >= 1
        && hour <= 12) {
      hour = hour % 12 + (half == 'p' ? 12 : 0);
      in.moveTo(in.at() + skipped + 2);
    }
  }

  private void readZone() {
    int start = in.at();
    if ((in.skip('Z') || in.skip('z') || in.skip(" Z")) && endsWord(in.peek())) {
      offsetSeconds = 0;
      return;
    }
    in.moveTo(start);
    boolean spaced = in.skip(' ');
    if (readOffset(spaced)) {
      // Go writes the name too.
      int end = in.at();
      if (!(in.skip(' ') && readZoneName() != null)) {
        in.moveTo(end);
      }
      return;
    }
    zoneName = readZoneName();
    if (zoneName == null) {
      in.moveTo(start);
    } else if (zoneName.equals("UTC") || zoneName.equals("GMT")) {
      offsetSeconds = 0;
      readOffset(false);
    }
  }

  private boolean readOffset(boolean spaced) {
    int start = in.at();
    int sign = in.skip('+') ? 1 : in.skip('-') ? -1 : 0;
    int hours = sign == 0 ? NONE : in.number(2, 2);
    boolean hasMinutes = hours != NONE && Cursor.isDigit(in.peek(in.peek() == ':' ? 1 : 0));
    int minutes = hasMinutes && (in.skip(':') || Cursor.isDigit(in.peek())) ? in.number(2, 2) : 0;
    // Hours alone after a space are an offset only in PostgreSQL's prefix.
    boolean plain = hasMinutes || !spaced || (in.peek() == ' ' && in.peek(1) == '[');
    if (hours == NONE
        || hours > 14
        || minutes % 15 != 0
        || minutes > 45
        || !plain
        || !endsWord(in.peek())) {
      in.moveTo(start);
      return false;
    }
    offsetSeconds = sign * (hours * 3600 + minutes * 60);
    return true;
  }

  /** An abbreviation such as CET, or a region such as Europe/Berlin, as PHP writes. */
  private @Nullable String readZoneName() {
    int length = 0;
    while (length < 32
        && (Cursor.isLetter(in.peek(length)) || in.peek(length) == '/' || in.peek(length) == '_')) {
      length++;
    }
    if (length < 3
        || in.peek() > 'Z'
        || Cursor.isDigit(in.peek(length))
        || in.peek(length) == '=') {
      return null;
    }
    String name = text.substring(in.at(), in.at() + length);
    if (!ZoneNames.isZone(name)) {
      return null;
    }
    in.moveTo(in.at() + length);
    return name;
  }

  /** The year at the end of C's {@code Sun Mar 1 10:00:01 2026}. */
  private void readLastYear() {
    int end = in.at();
    int last = in.skip(' ') && in.digitsAhead() == 4 ? in.number(4, 4) : NONE;
    if (last >= 1990
        && last <= today().getYear() + 1
        && endsWord(in.peek())
        && in.peek() != '-'
        && in.peek() != '.') {
      year = last;
    } else {
      in.moveTo(end);
    }
  }

  private @Nullable LocalDateTime inUtc() {
    LocalDate date =
        year != NO_YEAR ? date(year) : rules.year() != null ? date(rules.year()) : latestDate();
    if (date == null || hour < 0 || hour > 23 || minute < 0 || minute > 59 || second > 60) {
      return null;
    }
    // java.time has no leap seconds.
    LocalDateTime local = date.atTime(hour, minute, Math.min(second, 59), nanos);
    if (offsetSeconds != NO_OFFSET) {
      return Times.within(local.minusSeconds(offsetSeconds));
    } else if (zoneName != null) {
      LocalDateTime time = ZoneNames.inUtc(local, zoneName, zone);
      if (time != null) {
        return time;
      }
      doubt =
          "names a zone that has several meanings, and is read in "
              + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone)
              + "; set time_zone on the source";
    }
    return zone.equals(ZoneOffset.UTC) ? local : Times.within(ZoneNames.inUtc(local, zone));
  }

  private @Nullable LocalDate latestDate() {
    LocalDate limit = today().plusDays(DAYS_AHEAD);
    for (int candidate = limit.getYear(); candidate >= limit.getYear() - 8; candidate--) {
      LocalDate date = date(candidate);
      if (date != null && !date.isAfter(limit)) {
        return date;
      }
    }
    return null;
  }

  private @Nullable LocalDate date(int inYear) {
    boolean valid =
        inYear >= 1970
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(inYear));
    return valid ? LocalDate.of(inYear, month, day) : null;
  }

  private boolean isPast() {
    return year >= 2000 && year <= today().getYear() + 1;
  }

  private static LocalDate today() {
    return LocalDate.ofEpochDay(System.currentTimeMillis() / 86_400_000);
  }

  /** As POSIX reads two digits. */
  private static int fullYear(int twoDigits) {
    return twoDigits + (twoDigits < 69 ? 2000 : 1900);
  }

  /** The number, from 1, of the name that is here in full or as its first three letters. */
  private int name(List<String> names) {
    int length = 0;
    while (length < 10 && Cursor.isLetter(in.peek(length))) {
      length++;
    }
    int initial = in.peek() | 0x20;
    for (int i = 0; length >= 3 && i < names.size(); i++) {
      String name = names.get(i);
      if (name.charAt(0) == initial
          && (length == 3 || length == name.length() || (length == 4 && name.startsWith("sept")))
          && text.regionMatches(true, in.at(), name, 0, length)) {
        in.moveTo(in.at() + length);
        return i + 1;
      }
    }
    return NONE;
  }

  private static boolean endsWord(char next) {
    return !Cursor.isLetter(next) && !Cursor.isDigit(next);
  }
}
