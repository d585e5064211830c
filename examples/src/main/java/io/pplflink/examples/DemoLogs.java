package io.pplflink.examples;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Made-up logs of a shop, whose errors have other keys in each minute. */
final class DemoLogs {
  /** What the errors of each minute look like. */
  private static final List<String> ERRORS =
      List.of(
          "\"service\":\"checkout\",\"error\":{\"kind\":\"timeout\",\"waited_ms\":%d}",
          "\"service\":\"payments\",\"error\":{\"kind\":\"declined\",\"provider\":\"acme-pay\",\"code\":%d}",
          "\"service\":\"search\",\"error\":{\"kind\":\"shard down\",\"shard\":%d,\"retry\":true}",
          "\"service\":\"checkout\",\"error\":{\"message\":\"在庫切れ\",\"sku\":\"A-%d\"}");

  static final int MINUTES = ERRORS.size();

  static final int BUSY_MINUTE = 1;
  private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");

  private DemoLogs() {}

  /**
   * A line for each second of a minute, and more in the busy one. The minute after the last has no
   * errors.
   */
  static List<String> minute(int minute) {
    int perSecond = minute == BUSY_MINUTE ? 200 : 1;
    return IntStream.range(0, 60 * perSecond)
        .mapToObj(n -> line(minute, n / perSecond, n % perSecond == 0))
        .toList();
  }

  private static String line(int minute, int second, boolean mayFail) {
    boolean failed = mayFail && minute < MINUTES && second % 20 == 7;
    return "{\"ts\":\"%s\",\"http\":{\"status\":%d},%s}"
        .formatted(
            START.plusSeconds(minute * 60L + second),
            failed ? 503 : 200,
            failed ? ERRORS.get(minute).formatted(100 + 13 * second) : "\"service\":\"web\"");
  }
}
