package io.pplflink.examples;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Made-up requests to a shop. Every few minutes its payments fail for a while, in a new way. */
final class ShopTraffic {
  private static final List<String> SERVICES =
      List.of("web", "web", "web", "search", "search", "cart", "checkout", "payments");
  private static final List<String> REGIONS = List.of("eu-west", "eu-west", "us-east", "ap-south");
  private static final List<String> ERRORS =
      List.of(
          "{\"kind\":\"timeout\",\"waited_ms\":%d}",
          "{\"kind\":\"declined\",\"provider\":\"acme-pay\",\"code\":%d}",
          "{\"kind\":\"declined\",\"code\":\"E%d\",\"retry\":true}",
          "{\"kind\":\"shard down\",\"shard\":%d}");
  private static final int SECONDS_OF_ONE_ERROR = 20;
  private static final int SECONDS_BETWEEN_OUTAGES = 1200;
  private static final int SECONDS_OF_AN_OUTAGE = 150;

  private ShopTraffic() {}

  /** The lines of one second, which are the same whenever it is asked for. */
  static List<String> during(long epochSecond) {
    var random = new SplittableRandom(epochSecond);
    boolean outage = epochSecond % SECONDS_BETWEEN_OUTAGES < SECONDS_OF_AN_OUTAGE;
    int requests = (int) (9 + 3 * Math.sin(epochSecond / 400.0)) + random.nextInt(outage ? 12 : 4);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < requests; i++) {
      boolean failed = random.nextInt(100) < (outage ? 40 : 3);
      String service =
          failed && outage ? "payments" : SERVICES.get(random.nextInt(SERVICES.size()));
      int millis = (int) (Math.exp(2 + 4.3 * random.nextDouble()) * (failed ? 6 : 1));
      boolean slow = millis > 450;
      String error = ERRORS.get((int) (epochSecond / SECONDS_OF_ONE_ERROR % ERRORS.size()));
      lines.add(
          "{\"ts\":\"%s\",\"level\":\"%s\",\"msg\":\"%s\",\"service\":\"%s\",\"region\":\"%s\",\"duration_ms\":%d,\"user\":%s,\"http\":{\"method\":\"%s\",\"path\":\"/%s/%d\",\"status\":%d}%s}"
              .formatted(
                  Instant.ofEpochSecond(epochSecond).plusMillis(1000L * i / requests),
                  failed ? "ERROR" : slow ? "WARN" : "INFO",
                  failed ? "request failed" : slow ? "slow request" : "request served",
                  service,
                  REGIONS.get(random.nextInt(REGIONS.size())),
                  millis,
                  random.nextInt(5) == 0 ? "null" : "\"u" + random.nextInt(900) + "\"",
                  random.nextInt(4) == 0 ? "POST" : "GET",
                  service,
                  random.nextInt(6),
                  failed ? 503 : random.nextInt(30) == 0 ? 404 : 200,
                  failed ? ",\"error\":" + error.formatted(100 + random.nextInt(5)) : ""));
    }
    return lines;
  }
}
