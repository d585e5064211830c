package io.pplflink.internal.explorer.view;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Counts events over a span of time that is not known beforehand, by widening its buckets. */
public final class EventHistogram {
  private static final int MOST_BUCKETS = 180;
  private static final long SECOND = 1000;
  private static final long MINUTE = 60 * SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;

  // Each divides the next, so that buckets merge exactly. Past the last, they double.
  private static final long[] WIDTHS = {
    1,
    5,
    10,
    50,
    100,
    500,
    SECOND,
    5 * SECOND,
    10 * SECOND,
    30 * SECOND,
    MINUTE,
    5 * MINUTE,
    10 * MINUTE,
    30 * MINUTE,
    HOUR,
    3 * HOUR,
    6 * HOUR,
    12 * HOUR,
    DAY,
    7 * DAY
  };

  /** Buckets of one width with no gaps, in epoch milliseconds. */
  public record Bars(
      long start, long width, List<Long> errors, List<Long> warnings, List<Long> others) {}

  private Map<Long, Bucket> buckets = new HashMap<>();
  private long width = 1;
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;

  void add(long time, Severity severity) {
    cover(time);
    Bucket bucket = buckets.computeIfAbsent(Math.floorDiv(time, width), unused -> new Bucket());
    switch (severity) {
      case ERROR -> bucket.errors++;
      case WARNING -> bucket.warnings++;
      case OTHER -> bucket.others++;
    }
  }

  /** Makes the axis reach this time. */
  void cover(long time) {
    if (time >= first && time <= last) {
      return;
    }
    first = Math.min(first, time);
    last = Math.max(last, time);
    while (Math.floorDiv(last, width) - Math.floorDiv(first, width) >= MOST_BUCKETS) {
      widen();
    }
  }

  @Nullable Bars bars() {
    if (first > last) {
      return null;
    }
    long start = Math.floorDiv(first, width);
    var empty = new Bucket();
    List<Bucket> all =
        LongStream.rangeClosed(start, Math.floorDiv(last, width))
            .mapToObj(i -> buckets.getOrDefault(i, empty))
            .toList();
    return new Bars(
        start * width,
        width,
        all.stream().map(bucket -> bucket.errors).toList(),
        all.stream().map(bucket -> bucket.warnings).toList(),
        all.stream().map(bucket -> bucket.others).toList());
  }

  private void widen() {
    long wider = Arrays.stream(WIDTHS).filter(each -> each > width).findFirst().orElse(2 * width);
    Map<Long, Bucket> merged = new HashMap<>();
    buckets.forEach(
        (index, bucket) -> merged.merge(Math.floorDiv(index, wider / width), bucket, Bucket::add));
    buckets = merged;
    width = wider;
  }

  private static final class Bucket {
    private long errors;
    private long warnings;
    private long others;

    Bucket add(Bucket other) {
      errors += other.errors;
      warnings += other.warnings;
      others += other.others;
      return this;
    }
  }
}
