package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowTest extends CommandTest {
  @Test
  void rowsInAWindowAreInTheOrderOfTheirTimes() {
    assertThat(run("source=hits | window 1m | streamstats count() as n | fields ms, n"))
        .isEqualTo("ms | n; 10 | 1; 30 | 2; 20 | 3; 5 | 1; 40 | 2");
  }

  @Test
  void theTimeOutlastsItsField() {
    assertThat(
            run(
                "source=hits | fields ms | window 1m | eventstats max(ms) as most | where ms = most | fields window_start, ms"))
        .isEqualTo("window_start | ms; '10:00:00' | 30; '10:01:00' | 40");
  }

  @Test
  void aSlidingWindowHasEveryRowThatItCovers() {
    assertThat(
            run("source=hits | window 90s slide=1m | top 1 host | fields window_end, host, count"))
        .isEqualTo(
            "window_end | host | count; '10:00:30' | 'a' | 1; '10:01:30' | 'a' | 2; '10:02:30' | null | 1");
  }

  @Test
  void aSessionEndsOneGapAfterItsLastRow() {
    assertThat(show(queries.runOnFlink("source=hits | window gap=30s | stats count() as n", 3)))
        .isEqualTo(
            "window_start | window_end | n; '10:00:05' | '10:00:50' | 2; '10:00:50' | '10:01:20' | 1; '10:01:30' | '10:02:10' | 2");
  }

  @Test
  void aSpanDoesNotScopeTheCommandsAfterIt() {
    assertThat(
            run(
                "source=hits | stats sum(ms) as total by span(ts, 1m) as minute | sort total | head 1"))
        .isEqualTo("total | minute; 45 | '10:01:00'");
  }

  @Test
  void windowsRollUp() {
    assertThat(
            run(
                "source=hits | window 10s | stats count() as n | window 1h | stats max(n) as peak, count() as busy | fields peak, busy"))
        .isEqualTo("peak | busy; 1 | 5");
  }

  @Test
  void aComputedTimestampIsTheTime() {
    assertThat(
            run(
                "source=hits | eval @timestamp = ms * 60 | window 30m | stats count() as n | fields n"))
        .isEqualTo("n; 3; 2");
  }

  @Test
  void spansFollowTheCalendar() {
    assertThat(run("source=hits | stats count() by span(ts, 1w) as start | fields start"))
        .isEqualTo("start; '2026-02-23 00:00:00'");
    assertThat(run("source=hits | stats count() by span(1q) as start | fields start"))
        .isEqualTo("start; '2026-01-01 00:00:00'");
  }

  @Test
  void aChartsOtherSeriesIsAggregatedFromItsRows() {
    assertThat(run("source=hits | timechart span=1h limit=1 avg(ms) by host"))
        .isEqualTo(
            "@timestamp | host | avg(ms); '10:00:00' | 'NULL' | 40.0; '10:00:00' | 'OTHER' | 11.666666666666666; '10:00:00' | 'b' | 30.0");
  }

  @Test
  void mistakesAreNamed() {
    assertRefused("source=hits | stats count() by host | window 1m", "these rows have no time");
    assertRefused("source=hits | window 1m slide=2m", "would be lost");
    assertRefused("source=hits | window 1M", "months differ in length");
    assertRefused("source=hits | window 0s", "from 1 millisecond");
    assertRefused("source=hits | window 1m gap=1m", "a length or a gap");
  }
}
