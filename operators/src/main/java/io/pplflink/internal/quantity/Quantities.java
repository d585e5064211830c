package io.pplflink.internal.quantity;

import java.time.Duration;
import java.util.regex.Pattern;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.util.TimeUtils;
import org.jspecify.annotations.Nullable;

/** Reads sizes and durations. Null means that the text is not one. */
public final class Quantities {
  /**
   * Flink would take a bare number for milliseconds, and 1M, which may mean a month, for a minute.
   */
  private static final Pattern CLEAR_DURATION = Pattern.compile("\\d{1,10} ?[a-z]+|0+ ?");

  private Quantities() {}

  /** Whole milliseconds, as in {@code 500ms}, {@code 5m} or {@code 7 days}. Zero needs no unit. */
  public static @Nullable Duration duration(String text) {
    try {
      Duration length =
          CLEAR_DURATION.matcher(text).matches() ? TimeUtils.parseDuration(text) : null;
      return length != null && length.equals(Duration.ofMillis(length.toMillis())) ? length : null;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** As in {@code 4096}, {@code 512KiB} or {@code 8MB}. As in Flink, a kilobyte is 1024 bytes. */
  public static @Nullable Long bytes(String text) {
    try {
      return MemorySize.parseBytes(text.replaceFirst("(?i)(?<=[kmg])ib$", "b"));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
