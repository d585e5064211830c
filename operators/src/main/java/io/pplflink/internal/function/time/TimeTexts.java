package io.pplflink.internal.function.time;

import io.pplflink.internal.function.Now;
import io.pplflink.internal.function.PplFunction;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;

/**
 * Printing and reading times. There are two families of formats. In both, {@code %Y %y} are the
 * year, {@code %m %b} the month, {@code %U} the week, {@code %d %j} the day of the month and of the
 * year, {@code %a %w} the weekday, {@code %H %I %p} the hour, {@code %S} the second, {@code %f} its
 * microseconds, {@code %T %r} the time of day, and {@code %%} a percent sign.
 *
 * <p>{@code date_format} and its kin add {@code %c %M} for the month, {@code %u %V %v} for the week
 * in modes 1 to 3, {@code %X %x} for the year of that week, {@code %e %D} for the day, {@code %W}
 * for the weekday, {@code %k %h %l} for the hour, {@code %i} for the minute and {@code %s} for the
 * second.
 *
 * <p>{@code strftime} and its kin add {@code %C} for the century, {@code %G %g %V} for the ISO year
 * and week, {@code %B %A} for the short names of the month and the weekday, {@code %e %k} for the
 * day and the hour padded with a space, {@code %M} for the minute, {@code %3N %3Q} for digits of
 * the second, {@code %s} for epoch seconds, {@code %F %x %X %c} for whole dates and times, and
 * {@code %z %:z %::z %:::z %Ez %Z} for the zone.
 */
public final class TimeTexts {
  private static final PosixFormat MONTH_FIRST = PosixFormat.compile("%m/%d/%Y %H:%M:%S");

  /** What {@code get_format} has formats for. */
  enum Kind {
    DATE,
    TIME,
    TIMESTAMP,
    DATETIME
  }

  /** The conventions that {@code get_format} knows. */
  enum Convention {
    USA("%m.%d.%Y", "%h:%i:%s %p", "%Y-%m-%d %H.%i.%s"),
    JIS("%Y-%m-%d", "%H:%i:%s", "%Y-%m-%d %H:%i:%s"),
    ISO("%Y-%m-%d", "%H:%i:%s", "%Y-%m-%d %H:%i:%s"),
    EUR("%d.%m.%Y", "%H.%i.%s", "%Y-%m-%d %H.%i.%s"),
    INTERNAL("%Y%m%d", "%H%i%s", "%Y%m%d%H%i%s");

    private final String date;
    private final String time;
    private final String timestamp;

    Convention(String date, String time, String timestamp) {
      this.date = date;
      this.time = time;
      this.timestamp = timestamp;
    }
  }

  private TimeTexts() {}

  /** The time as text. */
  @PplFunction(
      name = "date_format",
      example = "date_format('2026-03-01 13:04', '%W, %M %D, %l:%i %p')",
      gives = "Sunday, March 1st, 1:04 PM")
  static String print(LocalDateTime time, SqlFormat format) {
    return format.format().print(time);
  }

  /** A time of day as text, in a format of {@code date_format}. */
  @PplFunction(
      name = "time_format",
      example = "time_format('13:04:05', '%r')",
      gives = "01:04:05 PM")
  static String print(LocalTime time, SqlFormat.OfDay format) {
    return format.format().print(LocalDate.EPOCH.atTime(time));
  }

  /**
   * The time that the start of the text spells in a format of {@code date_format}. With no date it
   * is today's.
   */
  @PplFunction(
      name = "str_to_date",
      example = "str_to_date('4.3.2026', '%d.%m.%Y')",
      gives = "2026-03-04 00:00:00")
  static LocalDateTime read(Now now, ZoneId zone, String text, SqlFormat format) {
    return format.format().read(text, CurrentTime.today(now), zone);
  }

  /**
   * The format of a {@code date}, {@code time} or {@code timestamp} in {@code 'USA'}, {@code
   * 'JIS'}, {@code 'ISO'}, {@code 'EUR'} or {@code 'INTERNAL'}.
   */
  @PplFunction(name = "get_format", example = "get_format(date, 'EUR')", gives = "%d.%m.%Y")
  static String format(Kind kind, Convention convention) {
    return switch (kind) {
      case DATE -> convention.date;
      case TIME -> convention.time;
      case TIMESTAMP, DATETIME -> convention.timestamp;
    };
  }

  /** The time as text. */
  @PplFunction(
      name = "strftime",
      aliases = "ctime",
      example = "strftime(1772619630.25, '%F %T.%3N')",
      gives = "2026-03-04 10:20:30.250")
  static String strftime(LocalDateTime time, PosixFormat format) {
    return format.format().print(time);
  }

  /** The time as {@code %m/%d/%Y %H:%M:%S}. */
  @PplFunction(name = "ctime", example = "ctime(1772619630)", gives = "03/04/2026 10:20:30")
  static String strftime(LocalDateTime time) {
    return strftime(time, MONTH_FIRST);
  }

  /** The epoch seconds that text spells as {@code %m/%d/%Y %H:%M:%S}. */
  @PplFunction(name = "mktime", example = "mktime('03/04/2026 10:20:30')", gives = "1772619630.0")
  static double readEpoch(Now now, ZoneId zone, String text) {
    return readEpoch(now, zone, text, MONTH_FIRST);
  }

  /** The epoch seconds that text spells in a format of {@code strftime}. */
  @PplFunction(
      name = "mktime",
      example = "mktime('1970-01-01 02:00 +0100', '%F %H:%M %z')",
      gives = "3600.0")
  static double readEpoch(Now now, ZoneId zone, String text, PosixFormat format) {
    return TimeConstructors.epochSeconds(format.format().read(text, CurrentTime.today(now), zone));
  }
}
