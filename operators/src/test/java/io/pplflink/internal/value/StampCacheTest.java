package io.pplflink.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StampCacheTest {
  private static final List<String> ENDS = List.of("Z", "", "+02:00", "-0530", "+02", " UTC");
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

  @Test
  void givesWhatReadingInFullGivesOrNothing() {
    var random = new Random(20261224);
    var cache = new StampCache();
    int hits = 0;
    for (int run = 0; run < 2_000; run++) {
      // The night in which Berlin's clocks go back.
      String minute = "2026-10-25T%02d:%02d:".formatted(random.nextInt(5), random.nextInt(60));
      String end = ENDS.get(random.nextInt(ENDS.size()));
      int digits = random.nextInt(10);
      for (int i = 0; i < 30; i++) {
        String fraction =
            digits == 0
                ? ""
                : ".%09d".formatted(random.nextInt(1_000_000_000)).substring(0, digits + 1);
        var text =
            new StringBuilder(minute + "%02d".formatted(random.nextInt(62)) + fraction + end);
        if (random.nextInt(5) == 0) {
          text.setCharAt(random.nextInt(text.length()), "019.,:+-Z x".charAt(random.nextInt(11)));
        }
        String stamp = text.toString();
        LocalDateTime time = Times.read(stamp, ZONE);
        long cached = cache.millis(stamp);
        if (cached != StampCache.UNKNOWN) {
          hits++;
          assertThat(time).as(stamp).isNotNull();
          assertThat(cached).as(stamp).isEqualTo(Times.toMillis(time));
        } else if (time != null) {
          cache.learn(stamp, Times.toMillis(time));
        }
      }
    }
    assertThat(hits).isGreaterThan(20_000);
  }
}
