package io.pplflink.internal.kafka.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.Notices;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The one watermark of all the partitions of a source, worked out from its readers' reports.
 *
 * <p>Silence alone does not let the watermark pass a partition, since a busy reader may not have
 * come to it yet. Each move is first a target. The brokers are then asked where the silent
 * partitions end, and the target is reached when these have been read that far without a record
 * that has a time. So whatever the topic held when a window closed is in that window.
 */
final class SourceWatermark implements AutoCloseable {
  private static final long NONE = Long.MIN_VALUE;
  private static final long SILENCE_AFTER_A_JUMP_MILLIS = 2000;
  private static final long LEAST_MILLIS_BETWEEN_CHECKS = 200;
  private static final long MOST_MILLIS_BETWEEN_CHECKS = 1000;
  private static final long PATIENCE_WITH_A_TRANSACTION_MILLIS = 5000;

  private final WatermarkSettings settings;
  private final LongSupplier clock;
  private final long idleAfter;
  private final long checkInterval;
  private final Map<TopicPartition, PartitionState> partitions = new HashMap<>();
  private final WatermarkGroup group;

  private long target = NONE;

  /** The last target after which the brokers have shown that no partition is missing. */
  private long checkedTarget = NONE;

  private long checkStartedAt;
  private long targetOfCheck = NONE;

  /** Silence does not count while the brokers owe an answer, or an outage would close windows. */
  private boolean unanswered;

  private long unansweredSince;
  private long unansweredMillis;

  /** The clock gives milliseconds. */
  SourceWatermark(WatermarkSettings settings, LongSupplier clock) {
    this.settings = settings;
    this.clock = clock;
    Duration idle = settings.progress().idle();
    idleAfter = idle.isZero() ? Long.MAX_VALUE : idle.toMillis();
    checkInterval =
        Math.max(LEAST_MILLIS_BETWEEN_CHECKS, Math.min(idleAfter / 4, MOST_MILLIS_BETWEEN_CHECKS));
    checkStartedAt = clock.getAsLong();
    group = WatermarkGroup.join(settings.group(), this);
  }

  /** A partition holds the watermark back from now on, also before a reader has it. */
  void add(TopicPartition partition) {
    partitions.put(partition, new PartitionState());
  }

  void remove(TopicPartition partition) {
    partitions.remove(partition);
  }

  /** Readers have gone back to a checkpoint, so what they reported no longer holds. */
  void restart() {
    partitions.replaceAll((partition, state) -> new PartitionState());
    target = NONE;
    checkedTarget = NONE;
    targetOfCheck = NONE;
    group.restart(this);
  }

  void update(ReaderReport.Status status) {
    PartitionState state = requireNonNull(partitions.get(status.partition()));
    ReaderReport.Status before = state.status;
    boolean heard = before == null || before.timedRecords() != status.timedRecords();
    boolean wakes = heard && state.silence() >= idleAfter;
    state.status = status;
    state.time = Math.max(state.time, status.reached());
    if (heard) {
      state.hear();
    }
    if (wakes) {
      withdrawTargetsAbove(state.watermark());
    }
    state.settleCheck();
  }

  /** Works the watermark out anew. */
  WatermarkGroup.Result advance() {
    boolean silent = true;
    boolean idle = true;
    long slowestHeard = Long.MAX_VALUE;
    long fastest = NONE;
    long allowed = Long.MAX_VALUE;
    long slowestUnread = Long.MAX_VALUE;
    for (PartitionState state : partitions.values()) {
      if (state.silence() < idleAfter) {
        silent = false;
        slowestHeard = Math.min(slowestHeard, state.watermark());
      }
      if (state.status == null || state.status.unread()) {
        slowestUnread = Math.min(slowestUnread, state.time);
      }
      fastest = Math.max(fastest, state.watermark());
      allowed = Math.min(allowed, state.allowed());
      idle &= state.idle;
    }
    long wanted = silent ? fastest : slowestHeard;
    target = group.target(this, silent, wanted, clock.getAsLong());
    if (!settings.closesWindows(checkedTarget, target)) {
      checkedTarget = target;
    }
    long safe = Math.min(checkedTarget, allowed);
    return group.publish(
        this,
        new WatermarkGroup.Standing(silent, wanted, safe, idle && safe == target, slowestUnread));
  }

  /** Whether it is time to ask the brokers. */
  boolean needsCheck() {
    long waited = clock.getAsLong() - checkStartedAt;
    return waited >= LEAST_MILLIS_BETWEEN_CHECKS
        && (checkedTarget < target
            || partitions.values().stream()
                .anyMatch(
                    state ->
                        state.holdsWindowsOpen()
                            || (waited >= checkInterval && state.isInDoubt())));
  }

  /** The brokers are about to be asked. Gives the partitions whose ends are wanted. */
  Set<TopicPartition> startCheck() {
    checkStartedAt = clock.getAsLong();
    targetOfCheck = target;
    if (!unanswered) {
      unanswered = true;
      unansweredSince = checkStartedAt;
    }
    Set<TopicPartition> silent = new HashSet<>();
    partitions.forEach(
        (partition, state) -> {
          state.silenceWhenAsked = state.silence();
          if (state.silenceWhenAsked >= Math.min(checkInterval, idleAfter)) {
            silent.add(partition);
          }
        });
    return silent;
  }

  /** The brokers have answered, and the new partitions that they know of have been added. */
  void finishCheck(Map<TopicPartition, Long> ends) {
    unansweredMillis += unanswered ? clock.getAsLong() - unansweredSince : 0;
    unanswered = false;
    checkedTarget = Math.max(checkedTarget, targetOfCheck);
    ends.forEach(
        (partition, end) -> {
          PartitionState state = partitions.get(partition);
          // Were a check replaced before it is met, a reader with a steady lag would meet none.
          if (state != null && (state.check == null || end < state.check.end)) {
            state.check = new Check(end, state.silenceWhenAsked, targetOfCheck);
            state.settleCheck();
          }
        });
  }

  @Override
  public void close() {
    WatermarkGroup.leave(group, this);
  }

  /** Targets that were set while a partition was silent must not outrun it, now that it is not. */
  private void withdrawTargetsAbove(long limit) {
    checkedTarget = Math.min(checkedTarget, limit);
    targetOfCheck = Math.min(targetOfCheck, limit);
    for (PartitionState state : partitions.values()) {
      state.idleUpTo = Math.min(state.idleUpTo, limit);
      if (state.check != null && state.check.target > limit) {
        state.check = new Check(state.check.end, state.check.silence, limit);
      }
    }
  }

  private long answeredMillis() {
    return (unanswered ? unansweredSince : clock.getAsLong()) - unansweredMillis;
  }

  /** Where a partition ended when it had been silent for so long and the target was this. */
  private record Check(long end, long silence, long target) {}

  private final class PartitionState {
    private ReaderReport.@Nullable Status status;
    private long time = Row.NO_TIME;
    private long heardAt;
    private long silenceWhenAsked;
    private @Nullable Check check;
    private boolean idle;
    private long idleUpTo = NONE;
    private boolean warned;

    void hear() {
      heardAt = answeredMillis();
      silenceWhenAsked = 0;
      check = null;
      idle = false;
      idleUpTo = NONE;
    }

    /** How long no record has had a time. Tombstones and timeless records do not end a silence. */
    long silence() {
      return status == null ? 0 : answeredMillis() - heardAt;
    }

    long watermark() {
      return time == Row.NO_TIME ? NONE : time - settings.progress().lateness().toMillis() - 1;
    }

    long allowed() {
      return Math.max(watermark(), idleUpTo);
    }

    boolean holdsWindowsOpen() {
      return check == null && silence() >= idleAfter && settings.closesWindows(allowed(), target);
    }

    boolean isInDoubt() {
      return status != null
          && silence() >= checkInterval
          && (status.jump() > time
              || (idleAfter != Long.MAX_VALUE && (!idle || allowed() < target)));
    }

    void settleCheck() {
      if (status == null || check == null) {
        return;
      } else if (status.position() < check.end) {
        warnOfOpenTransaction(status, check);
        return;
      }
      if (check.silence >= Math.min(SILENCE_AFTER_A_JUMP_MILLIS, idleAfter)) {
        time = Math.max(time, status.jump());
      }
      if (check.silence >= idleAfter) {
        idle = true;
        idleUpTo = Math.max(idleUpTo, check.target);
      }
      check = null;
    }

    private void warnOfOpenTransaction(ReaderReport.Status stuck, Check unmet) {
      long waited = silence() - Math.max(unmet.silence, idleAfter);
      if (!warned
          && !stuck.unread()
          && waited >= PATIENCE_WITH_A_TRANSACTION_MILLIS
          && settings.closesWindows(allowed(), target)) {
        warned = true;
        Notices.warn(
            "windows wait for "
                + PartitionSplit.describe(stuck.partition())
                + ", where a producer's transaction is open at offset "
                + stuck.position());
      }
    }
  }
}
