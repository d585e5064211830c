package io.pplflink.internal.function.time;

import io.pplflink.internal.value.Times;
import java.text.ParsePosition;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Prints and reads times in a format of literal text and {@code %} specifiers. */
final class TimeFormat {
  private static final ZoneId UTC = ZoneId.of("UTC");

  private final String written;
  private final DateTimeFormatter formatter;

  /** What the specifiers of one family of formats mean. */
  @FunctionalInterface
  interface Dialect {
    void append(String specifier, DateTimeFormatterBuilder format);
  }

  /** The first group of {@code specifiers} is what follows a percent sign. */
  TimeFormat(String written, Pattern specifiers, Dialect dialect) {
    this.written = written;
    DateTimeFormatterBuilder format =
        new DateTimeFormatterBuilder().parseCaseInsensitive().parseLenient();
    Matcher next = specifiers.matcher(written);
    int at = 0;
    for (; next.find(); at = next.end()) {
      dialect.append(next.group(1), format.appendLiteral(written.substring(at, next.start())));
    }
    formatter = format.appendLiteral(written.substring(at)).toFormatter(Locale.ENGLISH);
  }

  /** Appends a field whose values, in a range, each have their own text. */
  static void appendEach(
      DateTimeFormatterBuilder format,
      ChronoField field,
      int first,
      int last,
      LongFunction<String> text) {
    format.appendText(
        field,
        LongStream.rangeClosed(first, last)
            .boxed()
            .collect(Collectors.toMap(value -> value, text::apply)));
  }

  String print(LocalDateTime time) {
    return formatter.format(time.atZone(UTC));
  }

  /**
   * The time that the start of the text spells, in UTC. With no part of a date it is today; other
   * parts that it lacks are those of 2000-01-01 00:00. A time of day with no offset is in the
   * source's zone.
   */
  LocalDateTime read(String text, LocalDate today, ZoneId sourceZone) {
    var position = new ParsePosition(0);
    TemporalAccessor parts = formatter.parseUnresolved(text, position);
    if (parts == null) {
      throw new IllegalArgumentException(
          "'" + text + "' does not fit the format '" + written + "'");
    } else if (parts.isSupported(ChronoField.INSTANT_SECONDS)) {
      return LocalDateTime.ofEpochSecond(
          parts.getLong(ChronoField.INSTANT_SECONDS),
          part(parts, ChronoField.NANO_OF_SECOND, 0),
          ZoneOffset.UTC);
    }
    int hourOnClock =
        part(parts, ChronoField.CLOCK_HOUR_OF_AMPM, 12) % 12
            + 12 * part(parts, ChronoField.AMPM_OF_DAY, 0);
    LocalDateTime local =
        date(parts, today)
            .atTime(
                part(parts, ChronoField.HOUR_OF_DAY, hourOnClock),
                part(parts, ChronoField.MINUTE_OF_HOUR, 0),
                part(parts, ChronoField.SECOND_OF_MINUTE, 0),
                part(parts, ChronoField.NANO_OF_SECOND, 0));
    boolean hasClock =
        parts.isSupported(ChronoField.HOUR_OF_DAY)
            || parts.isSupported(ChronoField.CLOCK_HOUR_OF_AMPM);
    return Times.toUtc(
        local,
        Objects.requireNonNullElse(
            parts.query(TemporalQueries.zone()), hasClock ? sourceZone : UTC));
  }

  private static LocalDate date(TemporalAccessor parts, LocalDate today) {
    int year = part(parts, ChronoField.YEAR, 2000);
    if (parts.isSupported(ChronoField.DAY_OF_YEAR)) {
      return LocalDate.ofYearDay(year, part(parts, ChronoField.DAY_OF_YEAR, 1));
    }
    return Stream.of(ChronoField.YEAR, ChronoField.MONTH_OF_YEAR, ChronoField.DAY_OF_MONTH)
            .anyMatch(parts::isSupported)
        ? LocalDate.of(
            year,
            part(parts, ChronoField.MONTH_OF_YEAR, 1),
            part(parts, ChronoField.DAY_OF_MONTH, 1))
        : today;
  }

  private static int part(TemporalAccessor parts, ChronoField field, int fallback) {
    return parts.isSupported(field) ? field.checkValidIntValue(parts.getLong(field)) : fallback;
  }
}
