package io.pplflink.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IsoTimeTest {
  @Test
  void readsWhatTheFullParserReadsOrDeclines() {
    var random = new Random(1);
    String signs = "01234567890123456789-:.,TZ +/٣";
    int read = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      var text =
          new StringBuilder(
              "2024-02-29T23:50:50" + ".1234567891".substring(0, random.nextInt(12)) + "Z");
      for (int changes = random.nextInt(3); changes > 0; changes--) {
        text.setCharAt(random.nextInt(text.length()), signs.charAt(random.nextInt(signs.length())));
      }
      LocalDateTime time = IsoTime.parse(text.toString());
      if (time != null) {
        read++;
        assertThat(time)
            .as("%s", text)
            .isEqualTo(TimeText.parse(text.toString(), ZoneOffset.ofHours(2)));
      }
    }
    assertThat(read).isGreaterThan(15_000);
  }
}
