package io.pplflink.internal.source.kafka;

import io.pplflink.internal.row.Row;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * The latest event time that a partition has credibly reached. A stamp that leaps ahead counts only
 * when the next record is there too or the partition then falls silent, and never while it is in
 * the future. So one wrong stamp does not make every other record late.
 */
final class PartitionTime {
  private static final long LEAP_MILLIS = Duration.ofMinutes(1).toMillis();

  private final long maxFuture;
  private final LongSupplier wallClock;

  private long reached = Row.NO_TIME;
  private long leap = Row.NO_TIME;

  PartitionTime(Duration maxFuture, LongSupplier wallClock) {
    this.maxFuture = maxFuture.toMillis();
    this.wallClock = wallClock;
  }

  /** {@link Row#NO_TIME} until a time is believed. */
  long reached() {
    return reached;
  }

  /** The time of the last record if it is a leap, and else {@link Row#NO_TIME}. */
  long leap() {
    return leap;
  }

  void restore(long savedReached, long savedLeap) {
    reached = savedReached;
    leap = savedLeap;
  }

  /** Takes a record's time in, and tells whether it is one that may be believed. */
  boolean see(long time) {
    if (time == Row.NO_TIME) {
      return false;
    } else if (leap != Row.NO_TIME) {
      reached = Math.max(reached, Math.min(leap, time));
      leap = Row.NO_TIME;
    }
    if (time <= reached + LEAP_MILLIS) {
      reached = Math.max(reached, time);
    } else if (time - wallClock.getAsLong() <= maxFuture) {
      leap = time;
    } else {
      return false;
    }
    return true;
  }

  /** No record has come for a while, and so none has contradicted the last. */
  void seeSilence() {
    reached = Math.max(reached, leap);
    leap = Row.NO_TIME;
  }
}
