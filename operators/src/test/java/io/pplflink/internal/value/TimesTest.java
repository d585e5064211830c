package io.pplflink.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static final List<String> SPELLINGS =
      List.of(
          "yyyy-MM-dd'T'HH:mm:ssXXX",
          "yyyy-MM-dd HH:mm:ss Z 'CET m=+0.500000001'",
          "yyyy-MM-dd HH:mm:ss Z x",
          "yyyy/MM/dd HH:mm:ss Z",
          "yyyy.MM.dd HH:mm:ss O",
          "yyyy-MMM-dd HH:mm:ss Z",
          "yyyyMMdd'T'HHmmssZ",
          "dd.MM.yyyy HH:mm:ss Z",
          "dd/MMM/yyyy:HH:mm:ss Z",
          "dd-MMM-yyyy HH:mm:ss.SSS Z",
          "EEE, d MMM yyyy HH:mm:ss Z",
          "EEEE, dd-MMM-yy HH:mm:ss Z",
          "d MMMM yyyy, HH:mm:ss Z",
          "MMM d, yyyy h:mm:ss a Z",
          "MMMM d, yyyy 'at' hh:mm:ss a O",
          "MMM d, yyyy '@' HH:mm:ss.SSSZ",
          "EEE MMM ppd HH:mm:ss Z yyyy",
          "EEE MMM dd yyyy HH:mm:ss 'GMT'Z '(Some Standard Time)'");

  @Test
  void whatJavaPrintsInAUsualSpellingIsReadBack() {
    var random = new Random(16);
    for (int i = 0; i < 5000; i++) {
      OffsetDateTime time =
          Instant.ofEpochSecond(100_000 + random.nextInt(2_000_000_000))
              .atOffset(ZoneOffset.ofTotalSeconds((random.nextInt(49) - 24) * 1800));
      String text =
          DateTimeFormatter.ofPattern(SPELLINGS.get(i % SPELLINGS.size()), Locale.ENGLISH)
              .format(time);
      assertThat(Times.read(text, ZoneId.of("Asia/Tokyo")))
          .as(text)
          .isEqualTo(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
    }
  }

  @Test
  void noDamageToAStampMakesReadingThrow() {
    var random = new Random(17);
    String stock = "0123456789 :/-+.,TZ[]()APMarSunCET";
    int read = 0;
    for (int i = 0; i < 100_000; i++) {
      var text =
          new StringBuilder(
              DateTimeFormatter.ofPattern(SPELLINGS.get(i % SPELLINGS.size()), Locale.ENGLISH)
                  .format(Instant.ofEpochSecond(random.nextInt()).atOffset(ZoneOffset.UTC)));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(stock.length() - 2);
        text.replace(at, at + random.nextInt(3), stock.substring(from, from + random.nextInt(3)));
      }
      read += Times.read(text.toString(), ZoneId.of("America/Chicago")) == null ? 0 : 1;
    }
    assertThat(read).isBetween(5_000, 50_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-03-01 11:00:01.120 CET       | UTC             | 2026-03-01 10:00:01.12
          2026-07-01 03:00:01 PDT           | Europe/Berlin   | 2026-07-01 10:00:01
          Sun Mar  1 05:00:01 EST 2026      | UTC             | 2026-03-01 10:00:01
          Sun 01 Mar 2026 10:00:01 AM UTC   | Europe/Berlin   | 2026-03-01 10:00:01
          2026-03-01 18:00:01 CST           | Asia/Shanghai   | 2026-03-01 10:00:01
          2026-03-01 04:00:01 CST           | America/Chicago | 2026-03-01 10:00:01
          2026-03-01 18:00:01 +0800 CST     | UTC             | 2026-03-01 10:00:01
          2026-03-01 11:00:01 Europe/Berlin | UTC             | 2026-03-01 10:00:01
          1 Mar 2026 11:00:01               | Europe/Berlin   | 2026-03-01 10:00:01
          March 1st, 2026                   | UTC             | 2026-03-01 00:00:00
          Mar 1, 2026 12:00:01 AM           | UTC             | 2026-03-01 00:00:01
          20260301-10:00:01:606             | UTC             | 2026-03-01 10:00:01.606
          """)
  void aZonesNameCountsBeforeTheSourcesZone(String text, String zone, String utc) {
    assertThat(Times.print(Times.read(text, ZoneId.of(zone)))).isEqualTo(utc);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "03/01/2026 10:00:01",
        "2026-03-01 10:00:01 CST",
        "2026-03-01 10:00:01 INFO",
        "2026.3.1",
        "1.3.2026",
        "10.0.0.12",
        "Market 1 2026",
        "30 Feb 2026 10:00:00",
        "2026-03-01 13:00:00 PM",
        "20260301",
        "2026-03-01 10:00:01 +0100 started"
      })
  void whatIsAmbiguousOrSomethingElseSpellsNoTime(String text) {
    assertThat(Times.isWrittenAsDate(text)).isFalse();
  }

  @Test
  void aTextPastTheLimitIsNoTime() {
    String stamp = "2026-03-01 10:00:01.";
    assertThat(Times.read(stamp + "1".repeat(TimeText.LONGEST - stamp.length()))).isNotNull();
    assertThat(Times.read(stamp + "1".repeat(TimeText.LONGEST))).isNull();
  }
}
