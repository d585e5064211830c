package io.pplflink.internal.function.time;

import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Times;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A time such as {@code -1d@d+8h}, which is steps from now, or a fixed one. */
public final class RelativeTime {
  private static final Pattern STEP =
      Pattern.compile("([+-])(\\d{0,12}[a-zA-Z]+)|@w([0-7])|@([a-zA-Z]+)");
  private static final Pattern MONTH_FIRST = Pattern.compile("(\\d\\d?)/(\\d\\d?)/(\\d{4}):(.*)");

  private final List<UnaryOperator<LocalDateTime>> steps;

  private RelativeTime(List<UnaryOperator<LocalDateTime>> steps) {
    this.steps = steps;
  }

  /** Throws {@link IllegalArgumentException} if the text is no such time. */
  public static RelativeTime compile(String written) {
    return inZone(written, ZoneOffset.UTC);
  }

  /** The same, where a fixed time with no offset is in this zone. */
  public static RelativeTime inZone(String written, ZoneId zone) {
    String text = written.strip();
    LocalDateTime fixed = Times.read(MONTH_FIRST.matcher(text).replaceFirst("$3-$1-$2 $4"), zone);
    if (fixed != null) {
      return new RelativeTime(List.of(now -> fixed));
    }
    String rest = text.replaceFirst("(?i)^now(\\(\\))?", "");
    List<UnaryOperator<LocalDateTime>> steps = new ArrayList<>();
    Matcher match = STEP.matcher(rest);
    for (int at = 0; at < rest.length() || text.isEmpty(); at = match.end()) {
      UnaryOperator<LocalDateTime> step =
          match.region(at, rest.length()).lookingAt() ? step(match) : null;
      if (step == null) {
        throw new IllegalArgumentException(
            "'" + written + "' is not a time such as now, -15m, -1d@d or 2026-03-01 10:00:00");
      }
      steps.add(step);
    }
    return new RelativeTime(steps);
  }

  public LocalDateTime from(LocalDateTime now) {
    LocalDateTime time = now;
    for (UnaryOperator<LocalDateTime> step : steps) {
      time = step.apply(time);
    }
    return time;
  }

  private static @Nullable UnaryOperator<LocalDateTime> step(Matcher match) {
    if (match.group(3) != null) {
      DayOfWeek day = DayOfWeek.SUNDAY.plus(Integer.parseInt(match.group(3)));
      return time -> startOfLast(day, time);
    } else if (match.group(4) != null) {
      Interval.Unit unit = Interval.Unit.named(match.group(4));
      return unit == null ? null : time -> startOf(unit, time);
    }
    Interval size = Interval.parse(match.group(2));
    return size == null
        ? null
        : new Interval(match.group(1).equals("-") ? -size.amount() : size.amount(), size.unit())
            ::addTo;
  }

  private static LocalDateTime startOf(Interval.Unit unit, LocalDateTime time) {
    LocalDateTime month = time.toLocalDate().withDayOfMonth(1).atStartOfDay();
    return switch (unit) {
      case MICROSECOND -> time.truncatedTo(ChronoUnit.MICROS);
      case MILLISECOND -> time.truncatedTo(ChronoUnit.MILLIS);
      case SECOND -> time.truncatedTo(ChronoUnit.SECONDS);
      case MINUTE -> time.truncatedTo(ChronoUnit.MINUTES);
      case HOUR -> time.truncatedTo(ChronoUnit.HOURS);
      case DAY -> time.truncatedTo(ChronoUnit.DAYS);
      case WEEK -> startOfLast(DayOfWeek.SUNDAY, time);
      case MONTH -> month;
      case QUARTER -> month.with(time.getMonth().firstMonthOfQuarter());
      case YEAR -> month.withMonth(1);
    };
  }

  private static LocalDateTime startOfLast(DayOfWeek day, LocalDateTime time) {
    return time.toLocalDate().with(TemporalAdjusters.previousOrSame(day)).atStartOfDay();
  }
}
