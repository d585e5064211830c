package io.pplflink.internal.value;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads times as logs spell them, and prints them. Timestamps are in UTC. */
public final class Times {
  private static final double YEAR_5138_IN_SECONDS = 1e11;
  private static final LocalDateTime FIRST = LocalDateTime.of(0, 1, 1, 0, 0);
  private static final LocalDateTime LAST = LocalDate.of(9999, 12, 31).atTime(LocalTime.MAX);
  private static final DateTimeFormatter CLOCK =
      new DateTimeFormatterBuilder()
          .appendPattern("HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT);

  private static final Pattern COMPACT_CLOCK = Pattern.compile("T\\d{6}");
  private static final Pattern SLASHED_DATE = Pattern.compile("\\d\\d?[/-]\\d\\d?[/-]\\d\\d");

  private Times() {}

  /** The time that a value stands for, or null. Text with no offset is in UTC. */
  public static @Nullable LocalDateTime read(@Nullable Object value) {
    return read(value, ZoneOffset.UTC);
  }

  /** The time that a value stands for, or null. Text with no offset is in the zone. */
  public static @Nullable LocalDateTime read(@Nullable Object value, ZoneId zone) {
    if (value instanceof LocalDateTime time) {
      return time;
    } else if (value instanceof LocalDate date) {
      return date.atStartOfDay();
    } else if (value instanceof Number number) {
      return fromEpoch(number);
    } else if (value instanceof String text) {
      LocalDateTime stamp = parse(text, zone);
      stamp = stamp == null ? TimeText.parseMonth(text) : stamp;
      Number number = stamp == null ? Numbers.parse(text) : null;
      return number == null ? stamp : fromEpoch(number);
    }
    return null;
  }

  /** The time that a text spells out, or null; a number spells none. */
  public static @Nullable LocalDateTime parse(String text, ZoneId zone) {
    LocalDateTime usual = IsoTime.parse(text);
    return usual != null ? usual : TimeText.parse(text.strip(), zone);
  }

  /** Whether the value is a date with no time of day. */
  public static boolean isDateOnly(@Nullable Object value) {
    return value instanceof LocalDate
        || (value instanceof String text
            && text.indexOf(':') < 0
            && !COMPACT_CLOCK.matcher(text).find()
            && isWrittenAsDate(text));
  }

  /** Says that a field's value is no time, and which setting of its source would read it. */
  public static String whyUnreadable(Object value, String field) {
    String text = Values.text(value);
    String shown =
        text.length() > TimeText.LONGEST
            ? text.substring(0, TimeText.LONGEST) + "..."
            : value instanceof String ? JsonOutput.PLAIN.text(value) : text;
    String ambiguous =
        Stream.of(shown.split("[^A-Z]+"))
            .filter(ZoneAbbreviations::isAmbiguous)
            .findFirst()
            .orElse(null);
    String advice =
        "set the source's time_format to its pattern, or its time_field to another field";
    if (!Values.isPlain(value)) {
      advice = "set the source's time_field to the path of the time";
    } else if (ambiguous != null && isWrittenAsDate(text.replace(ambiguous, "UTC"))) {
      advice = ambiguous + " names several zones, so set the source's time_zone to the right one";
    } else if (SLASHED_DATE.matcher(text).lookingAt()) {
      advice =
          "the day or the month may come first, so set the source's time_format, such as 'MM/dd/yyyy HH:mm:ss'";
    }
    return "not a time: " + shown + " in '" + field + "'; " + advice;
  }

  /** The time in UTC at which the clocks of a zone show this. */
  public static LocalDateTime toUtc(LocalDateTime local, ZoneId zone) {
    return zone instanceof ZoneOffset offset
        ? local.minusSeconds(offset.getTotalSeconds())
        : local.atZone(zone).withZoneSameInstant(ZoneOffset.UTC).toLocalDateTime();
  }

  /** Whether the text is a date or a time spelled out, rather than a number or something else. */
  public static boolean isWrittenAsDate(String text) {
    return TimeText.parse(text.strip(), ZoneOffset.UTC) != null;
  }

  /** The time of day in {@code 10:30}, {@code 10:30:05.25} or any whole time, or null. */
  public static @Nullable LocalTime readTimeOfDay(@Nullable Object value) {
    LocalTime clock = value instanceof String text ? TimeText.parseClock(text.strip()) : null;
    if (clock != null || value instanceof LocalTime) {
      return value instanceof LocalTime time ? time : clock;
    }
    LocalDateTime time = read(value);
    return time == null ? null : time.toLocalTime();
  }

  public static long toMillis(LocalDateTime time) {
    return time.toEpochSecond(ZoneOffset.UTC) * 1000 + time.get(ChronoField.MILLI_OF_SECOND);
  }

  public static LocalDateTime fromMillis(long millis) {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(millis, 1000), Math.floorMod(millis, 1000) * 1_000_000, ZoneOffset.UTC);
  }

  /** As in {@code 2026-03-01 10:00:05.25}. */
  public static String print(LocalDateTime time) {
    return time.toLocalDate() + " " + CLOCK.format(time);
  }

  /** As in {@code 10:00:05.25}. */
  public static String print(LocalTime time) {
    return CLOCK.format(time);
  }

  /** As in {@code 2026-03-01T10:00:05.25Z}. */
  public static String printIso(LocalDateTime time) {
    return time.toLocalDate() + "T" + CLOCK.format(time) + "Z";
  }

  /** Seconds, millis, micros or nanos: the largest unit that gives a year before 5138. */
  private static @Nullable LocalDateTime fromEpoch(Number number) {
    double size = Math.abs(number.doubleValue());
    long perSecond = 1;
    while (size / perSecond >= YEAR_5138_IN_SECONDS && perSecond < 1_000_000_000) {
      perSecond *= 1000;
    }
    if (!(size / perSecond < YEAR_5138_IN_SECONDS)) {
      return null;
    }
    long seconds;
    long nanos;
    if (number instanceof Long whole) {
      seconds = Math.floorDiv(whole, perSecond);
      nanos = Math.floorMod(whole, perSecond) * (1_000_000_000 / perSecond);
    } else {
      // Today's seconds leave a double about six digits for the fraction; the rest is noise.
      double real = number.doubleValue() / perSecond;
      seconds = (long) Math.floor(real);
      nanos = Math.round((real - seconds) * 1e6) * 1000;
    }
    return within(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC).plusNanos(nanos));
  }

  /** The time, if its year has four digits. */
  public static @Nullable LocalDateTime within(LocalDateTime time) {
    return time.isBefore(FIRST) || time.isAfter(LAST) ? null : time;
  }
}
