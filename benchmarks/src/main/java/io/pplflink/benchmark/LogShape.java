package io.pplflink.benchmark;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Generated logs. Every shape has {@code level}, {@code service}, {@code http.status}, {@code
 * duration_ms} and {@code user_id}, among keys that come in several orders and are not always
 * there.
 */
enum LogShape {
  /** About 450 bytes in some 17 fields, as a service with tracing writes them. */
  SERVICE {
    @Override
    void addOwnMembers(List<String> members, Random random) {
      members.add(text("message", sentence(random, 6, 10)));
      members.add(text("trace_id", hex(random) + hex(random)));
      members.add(text("span_id", hex(random)));
      members.add(text("host", "node-" + random.nextInt(200)));
      members.add(text("region", pick(random, List.of("eu-west", "us-east", "ap-south"))));
      members.add("\"k8s\":{\"namespace\":\"prod\",\"pod\":\"pod-" + random.nextInt(900) + "\"}");
      members.add("\"attempt\":" + (1 + random.nextInt(3)));
      if (random.nextBoolean()) {
        members.add("\"cached\":" + random.nextBoolean());
      }
      if (random.nextInt(3) == 0) {
        members.add("\"tags\":[\"%s\",\"%s\"]".formatted(pick(random, WORDS), pick(random, WORDS)));
      }
      if (random.nextInt(5) == 0) {
        members.add(text("order_id", "order-" + random.nextInt(1_000_000)));
      }
      if (random.nextInt(10) == 0) {
        members.add("\"error\":{\"kind\":\"timeout\",\"retry\":null,\"stack\":\"at a\\n\\tat b\"}");
      }
    }
  },
  /** About 500 bytes, with objects inside objects and a few escapes. */
  NESTED {
    @Override
    void addOwnMembers(List<String> members, Random random) {
      members.add(text("message", sentence(random, 16, 10)));
      members.add(text("trace_id", hex(random) + hex(random)));
      members.add(
          "\"kubernetes\":{\"namespace\":\"prod\",\"pod\":\"pod-%s\",\"labels\":{\"team\":\"%s\",\"canary\":%b}}"
              .formatted(hex(random), pick(random, WORDS), random.nextInt(20) == 0));
      if (random.nextBoolean()) {
        members.add("\"tags\":[\"%s\",\"%s\"]".formatted(pick(random, WORDS), pick(random, WORDS)));
      }
      if (random.nextInt(10) == 0) {
        members.add("\"error\":{\"kind\":\"timeout\",\"retry\":null,\"stack\":\"at a\\n\\tat b\"}");
      }
    }
  },

  /** About 750 bytes in some 35 short members, with a space after each colon. */
  WIDE {
    @Override
    void addOwnMembers(List<String> members, Random random) {
      addMetrics(members, 32, random);
    }
  },

  /** About 850 bytes, most of them in one text with many escapes and letters outside ASCII. */
  PROSE {
    @Override
    void addOwnMembers(List<String> members, Random random) {
      members.add(text("message", sentence(random, 60 + random.nextInt(60), 1)));
    }
  },

  /** About 20 kB in some 1,000 members. */
  VAST {
    @Override
    void addOwnMembers(List<String> members, Random random) {
      addMetrics(members, 1100, random);
    }
  };

  static final int USERS = 100_000;
  static final int PER_MINUTE = 100_000;

  /** Later than every other record, so it closes their windows. */
  static final String CLOSING_TIME = "2026-03-05T00:00:00.000Z";

  static final String CLOSING_RECORD = "{\"timestamp\":\"" + CLOSING_TIME + "\"}";

  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
  private static final DateTimeFormatter STAMP =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
  private static final int KEY_ORDERS = 4;
  private static final List<String> LEVELS = List.of("DEBUG", "INFO", "INFO", "WARN", "ERROR");
  private static final List<Integer> STATUSES =
      List.of(200, 200, 200, 200, 200, 201, 204, 301, 404, 500, 503);
  private static final List<String> WORDS =
      List.of("request", "cache", "handled", "upstream", "slow", "retry", "order", "session", "in");
  private static final List<String> AWKWARD_WORDS =
      List.of("\\\"quoted\\\"", "line\\n", "C:\\\\temp", "größe", "\\u00e9t\\u00e9", "日本");

  abstract void addOwnMembers(List<String> members, Random random);

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The record at a place in a log. */
  String record(long number, Random random) {
    List<String> members = new ArrayList<>();
    members.add(text("timestamp", stamp(number)));
    members.add(text("level", pick(random, LEVELS)));
    members.add(text("service", "service-" + random.nextInt(20)));
    members.add(
        "\"http\":{\"method\":\"GET\",\"path\":\"/api/v1/%s/%d\",\"status\":%d,\"bytes\":%d}"
            .formatted(
                pick(random, WORDS),
                random.nextInt(100_000),
                pick(random, STATUSES),
                random.nextInt(50_000)));
    members.add("\"duration_ms\":" + random.nextInt(200_000) / 100.0);
    members.add(text("user_id", "user-" + random.nextInt(USERS)));
    addOwnMembers(members, random);
    Collections.rotate(members, 2 * random.nextInt(KEY_ORDERS));
    return "{" + String.join(",", members) + "}";
  }

  /** The time of the record at a place in a log. */
  static String stamp(long number) {
    return stamp(START.plusMillis(number * 60_000 / PER_MINUTE));
  }

  static String stamp(Instant time) {
    return STAMP.format(time);
  }

  private static void addMetrics(List<String> members, int count, Random random) {
    for (int i = 0; i < count; i++) {
      if (random.nextInt(10) > 0) {
        Object value =
            switch (i % 4) {
              case 0 -> random.nextInt(100_000);
              case 1 -> random.nextInt(10_000) / 100.0;
              case 2 -> random.nextBoolean();
              default -> '"' + pick(random, WORDS) + '"';
            };
        members.add("\"metric_" + i + "\": " + value);
      }
    }
  }

  private static String text(String key, String value) {
    return '"' + key + "\":\"" + value + '"';
  }

  private static String sentence(Random random, int words, int rarity) {
    return Stream.generate(
            () -> pick(random, random.nextInt(6 * rarity) == 0 ? AWKWARD_WORDS : WORDS))
        .limit(words)
        .collect(Collectors.joining(" "));
  }

  private static String hex(Random random) {
    return HexFormat.of().toHexDigits(random.nextLong());
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
