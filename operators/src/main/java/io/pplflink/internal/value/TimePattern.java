package io.pplflink.internal.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A source's {@code time_format}: a pattern of Java's {@link DateTimeFormatter}. */
public final class TimePattern {
  private final DateTimeFormatter formatter;

  private TimePattern(DateTimeFormatter formatter) {
    this.formatter = formatter;
  }

  /** Null unless the text is a pattern that spells a whole date. */
  public static @Nullable TimePattern of(String pattern) {
    try {
      DateTimeFormatter formatter =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(pattern)
              .toFormatter(Locale.ENGLISH);
      var compiled = new TimePattern(formatter);
      ZonedDateTime sample = LocalDateTime.of(2026, 11, 28, 21, 34).atZone(ZoneId.of("UTC"));
      LocalDateTime back = compiled.read(formatter.format(sample), ZoneOffset.UTC);
      // This turns away the usual slips too: YYYY, mm for the month, and hh with no AM or PM.
      boolean hasClock = pattern.replaceAll("'[^']*'", "").matches(".*[HhKk].*");
      return back != null
              && back.toLocalDate().equals(sample.toLocalDate())
              && (!hasClock || back.getHour() == sample.getHour())
          ? compiled
          : null;
    } catch (IllegalArgumentException | DateTimeException e) {
      return null;
    }
  }

  /** The time in UTC, or null. */
  public @Nullable LocalDateTime read(String text, ZoneId zone) {
    if (text.length() > TimeText.LONGEST) {
      return null;
    }
    try {
      TemporalAccessor parts = formatter.parse(text.strip());
      LocalDateTime local =
          LocalDate.from(parts)
              .atTime(
                  Objects.requireNonNullElse(
                      parts.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT));
      return Times.within(
          Times.toUtc(
              local, Objects.requireNonNullElse(parts.query(TemporalQueries.zone()), zone)));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
