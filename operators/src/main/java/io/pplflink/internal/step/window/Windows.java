package io.pplflink.internal.step.window;

import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Times;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** How rows are put into event-time windows. Lengths are in milliseconds. */
public sealed interface Windows extends Serializable {
  /** The end of the earliest window that holds a row of this time; past it, such a row is late. */
  long firstEnd(long time);

  /** Windows of one size that start every {@code slide}; they tumble if the two are equal. */
  record Fixed(long size, long slide) implements Windows {
    /** The start of the latest window that can hold the time. */
    public long lastStart(long time) {
      return time - Math.floorMod(time, slide);
    }

    @Override
    public long firstEnd(long time) {
      return lastStart(time - size) + slide + size;
    }
  }

  /** The buckets of {@code span}, which follow the calendar: weeks start on Monday. */
  record Calendar(Interval length) implements Windows {
    private static final long WEEK_ZERO = Duration.ofDays(-3).toMillis();

    public long start(long time) {
      if (length.months() == 0) {
        long origin = length.unit() == Interval.Unit.WEEK ? WEEK_ZERO : 0;
        return time - Math.floorMod(time - origin, Math.max(1, length.micros() / 1000));
      }
      LocalDateTime at = Times.fromMillis(time);
      long month = (at.getYear() - 1970) * 12L + at.getMonthValue() - 1;
      return Times.toMillis(
          LocalDate.EPOCH.plusMonths(month - Math.floorMod(month, length.months())).atStartOfDay());
    }

    @Override
    public long firstEnd(long time) {
      return length.months() == 0
          ? start(time) + length.micros() / 1000
          : Times.toMillis(length.addTo(Times.fromMillis(start(time))));
    }
  }

  /** Runs of rows less than {@code gap} apart. A session ends {@code gap} after its last row. */
  record Session(long gap) implements Windows {
    @Override
    public long firstEnd(long time) {
      return time + 1;
    }
  }
}
