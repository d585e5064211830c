package io.pplflink.internal.runtime.watermark;

import io.pplflink.internal.row.Row;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * The latest event time that a partition has credibly reached. A stamp that jumps ahead counts only
 * when the next record is there too or the partition then falls silent, and never while it is in
 * the future. So one wrong stamp does not make every other record late.
 */
public final class PartitionTime {
  private static final long JUMP_MILLIS = Duration.ofMinutes(1).toMillis();

  private final long maxFuture;
  private final LongSupplier wallClock;

  private long reached = Row.NO_TIME;
  private long jump = Row.NO_TIME;

  public PartitionTime(Duration maxFuture, LongSupplier wallClock) {
    this.maxFuture = maxFuture.toMillis();
    this.wallClock = wallClock;
  }

  /** {@link Row#NO_TIME} until a time is believed. */
  public long reached() {
    return reached;
  }

  /** The time of the last record if it is a jump, and else {@link Row#NO_TIME}. */
  public long jump() {
    return jump;
  }

  public void restore(long savedReached, long savedJump) {
    reached = savedReached;
    jump = savedJump;
  }

  /** Takes a record's time in, and tells whether it is one that may be believed. */
  public boolean see(long time) {
    if (time == Row.NO_TIME) {
      return false;
    } else if (jump != Row.NO_TIME) {
      reached = Math.max(reached, Math.min(jump, time));
      jump = Row.NO_TIME;
    }
    if (time <= reached + JUMP_MILLIS) {
      reached = Math.max(reached, time);
    } else if (time - wallClock.getAsLong() <= maxFuture) {
      jump = time;
    } else {
      return false;
    }
    return true;
  }

  /** No record has come for a while, and so none has contradicted the last. */
  void seeSilence() {
    reached = Math.max(reached, jump);
    jump = Row.NO_TIME;
  }
}
