package io.pplflink.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Generated logs of requests, of about 450 bytes each. Each service writes its keys in an order of
 * its own, and some keys are not always there.
 */
final class RequestLog {
  private static final int SERVICES = 12;
  private static final List<String> RESOURCES =
      List.of("orders", "users", "carts", "items", "search", "invoices", "sessions", "reviews");
  private static final List<String> LEVELS =
      List.of("DEBUG", "INFO", "INFO", "INFO", "WARN", "ERROR");
  private static final List<Integer> STATUSES =
      List.of(200, 200, 200, 200, 200, 200, 201, 204, 301, 404, 500, 503);

  private RequestLog() {}

  /** No two records have the same. */
  static String traceId(long number) {
    var bits = new SplittableRandom(number);
    return HexFormat.of().toHexDigits(bits.nextLong())
        + HexFormat.of().toHexDigits(bits.nextLong());
  }

  static String record(long number, Random random) {
    int service = random.nextInt(SERVICES);
    List<String> members = new ArrayList<>();
    members.add(text("@timestamp", LogShape.stamp(number)));
    members.add(text("level", pick(random, LEVELS)));
    members.add(text("service", "service-" + service));
    members.add(text("message", message(random)));
    members.add(text("trace_id", traceId(number)));
    members.add(text("span_id", HexFormat.of().toHexDigits(random.nextLong())));
    members.add(
        "\"http\":{\"method\":\"GET\",\"path\":\"/api/v1/"
            + (pick(random, RESOURCES) + "/" + random.nextInt(1 + random.nextInt(500)))
            + ("\",\"status\":"
                + pick(random, STATUSES)
                + ",\"bytes\":"
                + random.nextInt(50_000)
                + "}"));
    members.add("\"duration_ms\":" + Math.round(Math.exp(8 + random.nextGaussian())) / 100.0);
    members.add(text("user_id", "user-" + random.nextInt(LogShape.USERS)));
    members.add(text("host", "node-" + random.nextInt(200)));
    members.add("\"k8s\":{\"namespace\":\"prod\",\"pod\":\"pod-" + random.nextInt(900) + "\"}");
    Collections.shuffle(members, new Random(service));
    addOptional(members, 2, "\"cached\":" + random.nextBoolean(), random);
    addOptional(members, 2, text("region", pick(random, List.of("eu-west", "us-east"))), random);
    addOptional(members, 3, "\"attempt\":" + (1 + random.nextInt(3)), random);
    addOptional(members, 3, "\"tags\":[\"web\",\"" + pick(random, RESOURCES) + "\"]", random);
    addOptional(
        members, 10, "\"error\":{\"kind\":\"timeout\",\"stack\":\"at a\\n\\tat b\"}", random);
    return "{" + String.join(",", members) + "}";
  }

  private static String message(Random random) {
    String resource = pick(random, RESOURCES);
    return switch (random.nextInt(8)) {
      case 0, 1 -> "payment accepted for order " + random.nextInt(200_000) + " after review";
      case 2 -> "cache miss for \\\"" + resource + "\\\", asking the upstream service";
      case 3 -> "Zugriff auf " + resource + " verzögert, neuer Versuch folgt";
      default -> "handled a request for " + resource + " with " + random.nextInt(40) + " queries";
    };
  }

  private static void addOptional(List<String> members, int oneIn, String member, Random random) {
    if (random.nextInt(oneIn) == 0) {
      members.add(members.size() - random.nextInt(3), member);
    }
  }

  private static String text(String key, String value) {
    return '"' + key + "\":\"" + value + '"';
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
