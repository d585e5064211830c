package io.pplflink.internal.http;

import io.pplflink.spi.Options;
import java.io.Serializable;
import java.time.Duration;
import java.util.Set;

/**
 * When a batch is sent.
 *
 * @param linger the longest that its first row waits for others
 */
public record Batching(int rows, long bytes, Duration linger) implements Serializable {
  public static final Set<String> OPTIONS = Set.of("batch_rows", "batch_bytes", "linger");

  public static Batching read(Options options, int usualRows, long usualBytes) {
    return new Batching(
        options.integer("batch_rows", 1, 1_000_000).map(Long::intValue).orElse(usualRows),
        options.size("batch_bytes", 1, 1L << 30).orElse(usualBytes),
        options.duration("linger").orElse(Duration.ofMillis(500)));
  }
}
