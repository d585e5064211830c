package io.pplflink.internal.format.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.value.Times;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StampsTest {
  private static final Stamps IN_2026 = new Stamps(new StampRules(2026, false), ZoneOffset.UTC);

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      nullValues = "none",
      textBlock =
          """
      2026-03-01 10:00:01,458 INFO started => 10:00:01.458 => INFO
      2026-03-01 10:00:01,458 - shop.cart - WARNING - slow => 10:00:01.458 => WARNING
      2026-03-01 10:00:01,747 - WARN  [Sender:1:Peer@7] - broken => 10:00:01.747 => WARN
      2026-03-01 10:00:01.120 [pool-1 thread-2] ERROR a.b.Cart - failed => 10:00:01.120 => ERROR
      2026-03-01T11:00:01.120+01:00  INFO 812 --- [main] a.b.App : up => 10:00:01.120 => INFO
      2026-03-01 11:00:01.120 +01:00 [WRN] slow => 10:00:01.120 => WARN
      2026-03-01 11:00:01.5 +0100 CET m=+0.5 up => 10:00:01.5 => none
      [2026-03-01T10:00:01,123][INFO ][o.e.n.Node] up => 10:00:01.123 => INFO
      [2026-03-01 10:00:01] production.ERROR: failed => 10:00:01 => ERROR
      INFO  [main] 2026-03-01 10:00:01,123 Daemon.java:7 - up => 10:00:01.123 => INFO
      I, [2026-03-01T10:00:01.123456 #812]  INFO -- : up => 10:00:01.123456 => INFO
      WARNING:2026-03-01 10:00:01:shop:slow => 10:00:01 => WARNING
      260301 100001 148 INFO dfs.Node: received => 10:00:01 => INFO
      26/03/01 10:00:01 INFO executor.Backend: up => 10:00:01 => INFO
      2026/03/01 10:00:01 [crit] 12#12: *1 failed => 10:00:01 => CRIT
      [GIN] 2026/03/01 - 10:00:01 | 200 | 1ms => 10:00:01 => none
      [Sun Mar 01 10:00:01 2026] [notice] up => 10:00:01 => NOTICE
      [Sun Mar 01 10:00:01.123456 2026] [core:error] [pid 7] gone => 10:00:01.123456 => ERROR
      Sun Mar  1 11:00:01 CET 2026 up => 10:00:01 => none
      Sun, 01 Mar 2026 10:00:01 GMT up => 10:00:01 => none
      2026-03-01 10:00:01.123 UTC [12] LOG:  checkpoint => 10:00:01.123 => LOG
      2026-03-01 05:00:01 EST [12] ann@shop ERROR:  no such table => 10:00:01 => ERROR
      2026-03-01 07:00:01.123 -03 [12] FATAL:  gone => 10:00:01.123 => FATAL
      2026-03-01T10:00:01.123456Z 0 [Warning] [MY-010068] [Server] old => 10:00:01.123456 => WARNING
      2026-03-01  9:00:01 0 [Note] up => 09:00:01 => NOTE
      260301 10:00:01 [ERROR] gone => 10:00:01 => ERROR
      03-01 10:00:01.811  1702  2395 D WindowManager: shown => 10:00:01.811 => DEBUG
      03-01 10:00:01.811  1702  2395 I chatty  : uid=1000 => 10:00:01.811 => INFO
      03-01 10:00:01.811 E/Camera( 123): gone => 10:00:01.811 => ERROR
      2026-03-01 10:00:01, Info                  CBS    Loaded => 10:00:01 => INFO
      3/1/2026 10:00:01 PM Warning low disk => 22:00:01 => WARNING
      [3/1/26 5:00:01:123 EST] 0000001 SystemOut => 10:00:01.123 => none
      01.03.2026 10:00:01 *ERROR* gone => 10:00:01 => ERROR
      01-Mar-2026 10:00:01.123 SEVERE [main] gone => 10:00:01.123 => SEVERE
      [01-Mar-2026 11:00:01 Europe/Berlin] PHP Warning:  odd => 10:00:01 => WARNING
      Mar 01, 2026 12:00:01 AM org.shop.Cart pay => 00:00:01 => none
      1:M 01 Mar 2026 10:00:01.123 * Ready => 10:00:01.123 => none
      =INFO REPORT==== 1-Mar-2026::10:00:01 === => 10:00:01 => INFO
      192.0.2.1:33317 [01/Mar/2026:10:00:01.655] http-in static/a => 10:00:01.655 => none
      20260301-10:0:1:96|Step_Counter|3000|changed => 10:00:01.096 => none
      20260301T100001Z up => 10:00:01 => none
      20260301100001 up => 10:00:01 => none
      2026-03-01-10.00.01.675872 up => 10:00:01.675872 => none
      [03.01 10:00:01] browser.exe - open => 10:00:01 => none
      [812:813:0301/100001.123456:ERROR:gpu.cc(7)] gone => 10:00:01.123456 => ERROR
      api.log.1.2026-02-11_13:53:08 2026-03-01 10:00:01.008 2574 INFO api.server up => 10:00:01.008 => INFO
      - 1772359201 2026.03.01 R02-M1 2026-03-01-02.00.01.675872 R02-M1 RAS KERNEL FATAL parity => 10:00:01 => FATAL
      134681 node-246 unix.hw state.changed 1772359201 1 Component changed => 10:00:01 => none
      1772359201.123    12 192.0.2.1 TCP_MISS/200 => 10:00:01.123 => none
      [1772359201] SERVICE started => 10:00:01 => none
      web-1  | 2026-03-01 10:00:01 DEBUG up => 10:00:01 => DEBUG
      2026-03-01 10:00:01,192.0.2.1,GET => 10:00:01 => none
      2026-03-01 10:00:01 job ended with no ERROR => 10:00:01 => none
      2026-03-01 10:00:01 GET /ERROR/page => 10:00:01 => none
      2026-03-01 10:00:01 I think so => 10:00:01 => none
      WARNING:root:slow => none => WARNING
      10:00:01.123 [main] INFO a.b.Cart - up => none => INFO
      Caused by: java.lang.Error: gone => none => none
      order 1772359201 was shipped => none => none
      version 1.2.3 10:00:01 => none => none
      2026-02-30 10:00:01 up => none => none
      the licence of this very old program ends 2027-01-01 00:00:00 => none => none
      """)
  void lineHasItsTimeAndItsLevel(String line, LocalTime time, String level) {
    Stamp stamp = IN_2026.find(line);

    assertThat(stamp == null ? null : stamp.time())
        .isEqualTo(time == null ? null : LocalDate.of(2026, 3, 1).atTime(time));
    assertThat(Levels.find(line, stamp)).isEqualTo(level);
  }

  @Test
  void anyTimeIsReadBackFromEachSpelling() {
    var random = new Random(16);
    List<String> spellings =
        List.of(
            "uuuu-MM-dd HH:mm:ss,SSS",
            "uuuu-MM-dd'T'HH:mm:ss.SSSXXX",
            "uuuu/M/d H:mm:ss.SSS",
            "dd/MMM/uuuu:HH:mm:ss.SSS Z",
            "EEE MMM ppd HH:mm:ss.SSS uuuu",
            "MMMM d, uuuu h:mm:ss.SSS a",
            "M/d/uuuu h:mm:ss.SSS a",
            "dd.MM.uuuu HH:mm:ss.SSS",
            "uuMMdd HHmmss.SSS",
            "uu/MM/dd HH:mm:ss.SSS",
            "uuuuMMdd-H:m:s:SSS",
            "uuuuMMddHHmmssSSS",
            "EEE, d MMM uuuu HH:mm:ss.SSS xx");
    for (int i = 0; i < 5000; i++) {
      ZoneOffset zone = ZoneOffset.ofTotalSeconds((random.nextInt(97) - 48) * 900);
      LocalDateTime utc =
          Times.fromMillis(1_360_000_000_000L + (long) (random.nextDouble() * 4e11));
      String stamp =
          DateTimeFormatter.ofPattern(spellings.get(i % spellings.size()), Locale.US)
              .format(utc.atOffset(ZoneOffset.UTC).atZoneSameInstant(zone));
      String line =
          List.of("%s INFO up", "[%s] up", "WARN [main] %s", "web | %s - up")
              .get(random.nextInt(4))
              .formatted(stamp);

      assertThat(new Stamps(StampRules.DEFAULT, zone).find(line))
          .as(line)
          .extracting(Stamp::time)
          .isEqualTo(utc);
    }
  }

  @Test
  void stampWithNoYearIsTheLatestThatIsNotAWeekAhead() {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    for (int days : List.of(-300, -1, 0, 5, 30)) {
      LocalDate day = today.plusDays(days);
      if (day.getDayOfMonth() != 29) {
        String line =
            DateTimeFormatter.ofPattern("MMM ppd", Locale.US).format(day) + " 10:00:01 up";
        assertThat(Stamps.ANY.find(line).time().toLocalDate())
            .isEqualTo(days > 7 ? day.minusYears(1) : day);
      }
    }
  }

  @Test
  void whatAStampLeavesOpenIsSaidOnceAndCanBeSet() {
    List<String> notices = new ArrayList<>();
    var usual = new Stamps(StampRules.DEFAULT, ZoneOffset.UTC);
    var other = new Stamps(StampRules.DEFAULT, ZoneOffset.UTC);
    var set = new Stamps(new StampRules(null, true), ZoneId.of("Asia/Shanghai"));

    List<String> times =
        Notices.sendingTo(
            notices::add,
            () ->
                Stream.of(
                        usual.find("01/03/2026 10:00:01"),
                        usual.find("13/03/2026 10:00:01"),
                        usual.find("14/03/2026 10:00:01"),
                        other.find("2026-03-01 10:00:01 CST"),
                        set.find("01/03/2026 10:00:01 CST"))
                    .map(stamp -> Times.print(stamp.time()))
                    .toList());

    assertThat(times)
        .containsExactly(
            "2026-01-03 10:00:01",
            "2026-03-13 10:00:01",
            "2026-03-14 10:00:01",
            "2026-03-01 10:00:01",
            "2026-03-01 02:00:01");
    assertThat(notices).hasSize(2);
    assertThat(notices.get(0)).contains("13/03/2026", "day_first");
    assertThat(notices.get(1)).contains("CST", "time_zone");
  }
}
