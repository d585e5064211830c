package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SeriesTest extends CommandTest {
  @Test
  void aResetCanReadTheRunningAggregate() {
    assertThat(
            run(
                "source=hits | streamstats reset_after=\"(total >= 30)\" sum(ms) as total | fields total"))
        .isEqualTo("total; 10; 30; 30; 5; 45");
  }

  @Test
  void aResetEndsTheStatisticsOfEveryGroup() {
    assertThat(
            run(
                "source=hits | sort ts | streamstats reset_before=ms=30 count() as n by host | where host = 'a' | fields n"))
        .isEqualTo("n; 1; 1");
  }

  @Test
  void aGlobalWindowCountsTheRowsOfOtherGroupsToo() {
    String query =
        "source=hits | sort ts | streamstats window=2 global=%s sum(ms) as n by host | where host = 'a' | fields n";
    assertThat(run(query.formatted(true))).isEqualTo("n; 10; 20");
    assertThat(run(query.formatted(false))).isEqualTo("n; 10; 30");
  }

  @Test
  void binsAreFittedToTheRangeOfTheValues() {
    assertThat(run("source=hits | bin ms bins=5 | dedup ms | fields ms"))
        .isEqualTo("ms; '10-20'; '20-30'; '30-40'; '0-10'; '40-50'");
    assertThat(run("source=hits | bin ms bins=4 | dedup ms | fields ms")).isEqualTo("ms; '0-100'");
    assertThat(run("source=hits | bin ts bins=2 | dedup ts | fields ts"))
        .isEqualTo("ts; '10:00:00'; '10:01:00'");
  }

  @Test
  void binBoundsAreExactInDecimal() {
    assertThat(
            run(
                "source=hits | head 1 | eval a = 0.3, b = -5, c = 1000 | bin a span=0.1 | bin b span=10 | bin c span=log10 | fields a, b, c"))
        .isEqualTo("a | b | c; '0.3-0.4' | '-10-0' | '1000.0-10000.0'");
  }

  @Test
  void timeBinsCanStartAtTheEarliestRow() {
    assertThat(run("source=hits | bin ts span=1m aligntime=earliest | dedup ts | fields ts"))
        .isEqualTo("ts; '10:00:05'; '10:01:05'");
  }

  @Test
  void mvcombineComparesFieldsThatNobodyNamed() {
    assertThat(run("source=hits | fields - ts | mvcombine ms | head 2"))
        .isEqualTo("host | ms; 'a' | [10,20]; 'b' | [30]");
  }

  @Test
  void xyseriesMakesAColumnOfEachSeriesOrOfThoseListed() {
    assertThat(run("source=hosts | xyseries team host limit"))
        .isEqualTo("team | a | b | d; 'db' | null | null | 1; 'web' | 15 | 50 | null");
    assertThat(run("source=hosts | xyseries team host in ('b', 'z') limit"))
        .isEqualTo("team | limit: b | limit: z; 'db' | null | null; 'web' | 50 | null");
  }

  @Test
  void topShowsEachValuesShareOfItsGroup() {
    assertThat(run("source=hits | top 1 showperc=true host"))
        .isEqualTo("host | count | percent; 'a' | 2 | 40.0");
  }

  @Test
  void expandKeepsARowWithNoElementAndMvexpandDropsIt() {
    String query = "source=hosts | head 1 | eval none = array() | %s none | fields host, none";
    assertThat(run(query.formatted("expand"))).isEqualTo("host | none; 'a' | null");
    assertThat(run(query.formatted("mvexpand"))).isEqualTo("host | none");
  }

  @Test
  void eventstatsKeepsTheRowsThatFallInNoSpan() {
    assertThat(
            run(
                "source=hits | append [source=hosts] | eventstats count() as n by span(ts, 1m) | stats count()"))
        .isEqualTo("count(); 8");
  }

  @Test
  void explainGivesThePlanInPlaceOfTheResult() {
    assertThat(run("explain simple source=hits | stats count() by host"))
        .startsWith("plan; '1   source=hits'")
        .contains("needed: host");
  }

  @Test
  void consecutiveDedupOnlyDropsNeighbours() {
    assertThat(
            run("source=hits | eval odd = ms % 20 != 0 | dedup odd consecutive=true | fields ms"))
        .isEqualTo("ms; 10; 20; 30; 40");
  }
}
