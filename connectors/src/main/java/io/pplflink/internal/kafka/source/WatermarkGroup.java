package io.pplflink.internal.kafka.source;

import java.io.Serializable;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Kafka sources of one query, which share a watermark. With one each, a source that woke from
 * idleness would not be waited for until it had caught up with the others. Their enumerators run on
 * different threads of the job manager, and find each other by the group's name.
 */
final class WatermarkGroup {
  private static final Map<String, WatermarkGroup> RUNNING = new HashMap<>();

  /**
   * How long the watermark stays when the first record ends a general silence. A shipper that is
   * back does not reach all partitions at once. And every later task must have heard that the
   * readers are active, or one reader's watermark could close a window on another's rows.
   */
  private static final long WAKING_MILLIS = 2000;

  /**
   * Where one source stands.
   *
   * @param silent whether no partition has had a record with a time for {@code idle}
   * @param wanted the watermark of its slowest partition that is not silent, or else its fastest
   * @param safe the watermark that makes none of its unread records late
   * @param idle whether all its partitions are silent, and read to their end
   * @param slowest the earliest event time of a partition with unread messages
   */
  record Standing(boolean silent, long wanted, long safe, boolean idle, long slowest) {
    static final Standing UNKNOWN =
        new Standing(false, Long.MIN_VALUE, Long.MIN_VALUE, false, Long.MIN_VALUE);
  }

  /** The same for all the sources together. */
  record Result(long watermark, boolean idle, long slowest) implements Serializable {
    static final Result UNKNOWN = new Result(Long.MIN_VALUE, false, Long.MIN_VALUE);
  }

  private final IdentityHashMap<SourceWatermark, Standing> members = new IdentityHashMap<>();
  private long watermark = Long.MIN_VALUE;
  private boolean idle;
  private boolean waking;
  private long wokeAt;

  private WatermarkGroup() {}

  /** The group of this name, or with no name a new one. */
  static synchronized WatermarkGroup join(@Nullable String name, SourceWatermark member) {
    WatermarkGroup group =
        name == null
            ? new WatermarkGroup()
            : RUNNING.computeIfAbsent(name, unused -> new WatermarkGroup());
    group.restart(member);
    return group;
  }

  static synchronized void leave(WatermarkGroup group, SourceWatermark member) {
    if (group.isEmptyWithout(member)) {
      RUNNING.values().remove(group);
    }
  }

  /** The member's readers go back to a checkpoint, and so does the watermark. */
  synchronized void restart(SourceWatermark member) {
    members.put(member, Standing.UNKNOWN);
    watermark = Long.MIN_VALUE;
    idle = false;
    waking = false;
  }

  /** The watermark that the group would have if all its silent partitions were idle. */
  synchronized long target(SourceWatermark member, boolean silent, long wanted, long nowMillis) {
    members.computeIfPresent(
        member, (same, old) -> new Standing(silent, wanted, old.safe, old.idle, old.slowest));
    if (idle && !silent) {
      idle = false;
      waking = true;
      wokeAt = nowMillis;
    }
    waking &= nowMillis - wokeAt < WAKING_MILLIS;
    if (waking) {
      return watermark;
    }
    return members.values().stream()
        .filter(standing -> !standing.silent)
        .mapToLong(Standing::wanted)
        .min()
        .orElseGet(
            () -> members.values().stream().mapToLong(Standing::wanted).max().orElse(watermark));
  }

  synchronized Result publish(SourceWatermark member, Standing standing) {
    if (members.replace(member, standing) == null) {
      return Result.UNKNOWN;
    }
    long safe = Long.MAX_VALUE;
    long slowest = Long.MAX_VALUE;
    idle = !waking;
    for (Standing each : members.values()) {
      safe = Math.min(safe, each.safe);
      slowest = Math.min(slowest, each.slowest);
      idle &= each.idle;
    }
    watermark = Math.max(watermark, safe);
    return new Result(watermark, idle, slowest);
  }

  private synchronized boolean isEmptyWithout(SourceWatermark member) {
    members.remove(member);
    return members.isEmpty();
  }
}
