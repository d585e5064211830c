package io.pplflink.internal.options;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads sizes and durations. Null means that the text is not one. */
public final class Quantities {
  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,10}) ?([A-Za-z]*)");

  private Quantities() {}

  /** As in {@code 500ms}, {@code 30s}, {@code 5m}, {@code 1h} or {@code 7d}. Zero needs no unit. */
  public static @Nullable Duration duration(String text) {
    Matcher quantity = QUANTITY.matcher(text);
    if (!quantity.matches()) {
      return null;
    }
    long count = Long.parseLong(quantity.group(1));
    return switch (quantity.group(2)) {
      case "ms" -> Duration.ofMillis(count);
      case "s", "sec", "second", "seconds" -> Duration.ofSeconds(count);
      case "m", "min", "minute", "minutes" -> Duration.ofMinutes(count);
      case "h", "hour", "hours" -> Duration.ofHours(count);
      case "d", "day", "days" -> Duration.ofDays(count);
      case "" -> count == 0 ? Duration.ZERO : null;
      default -> null;
    };
  }

  /** As in {@code 4096}, {@code 512KiB} or {@code 8MB}. As in Flink, a kilobyte is 1024 bytes. */
  static @Nullable Long bytes(String text) {
    Matcher quantity = QUANTITY.matcher(text);
    if (!quantity.matches()) {
      return null;
    }
    long count = Long.parseLong(quantity.group(1));
    return switch (quantity.group(2).toLowerCase(Locale.ROOT)) {
      case "", "b" -> Long.valueOf(count);
      case "k", "kb", "kib" -> Long.valueOf(count << 10);
      case "m", "mb", "mib" -> Long.valueOf(count << 20);
      case "g", "gb", "gib" -> count <= Integer.MAX_VALUE ? Long.valueOf(count << 30) : null;
      default -> null;
    };
  }
}
