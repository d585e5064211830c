package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JoinTest extends CommandTest {
  @Test
  void aConditionBesidesTheKeyIsTestedOnEachPair() {
    assertThat(
            run(
                "source=hits | left join on hits.host = hosts.host and hits.ms < limit hosts | fields ms, team"))
        .isEqualTo("ms | team; 10 | 'web'; 20 | null; 30 | 'web'; 5 | null; 40 | null");
  }

  @Test
  void aJoinNeedsNoEquality() {
    assertThat(
            run(
                "source=hosts | join left=l right=r max=1 on l.limit < r.ms hits | fields l.host, r.ms"))
        .isEqualTo("l.host | r.ms; 'a' | 20; 'd' | 10");
    assertThat(run("source=hosts | cross join hits | stats count()")).isEqualTo("count(); 15");
  }

  @Test
  void anAliasReadsOnlyItsOwnSide() {
    assertThat(
            run(
                "source=hits | where ms = 5 | full join left=l right=r on l.host = r.host [source=hosts | head 1] | fields host, l.host, r.host"))
        .isEqualTo("host | l.host | r.host; 'c' | 'c' | null; 'a' | null | 'a'");
  }

  @Test
  void aPatternBelowAnAliasListsThatSide() {
    assertThat(
            run("source=hits | head 1 | join left=l right=r on l.host = r.host hosts | fields r.*"))
        .isEqualTo("r.host | r.limit | r.team; 'a' | 15 | 'web'");
  }

  @Test
  void theAliasesOfAnEarlierJoinLastThroughTheNext() {
    assertThat(
            run(
                "source=hits as h | where ms = 30 | join on h.host = o.host hosts as o | join on o.team = m.team hosts as m | fields h.ms, o.host, m.host"))
        .isEqualTo("h.ms | o.host | m.host; 30 | 'b' | 'a'; 30 | 'b' | 'b'");
  }

  @Test
  void aNaturalJoinFindsItsKeysInTheData() {
    assertThat(run("source=hits | join hosts | fields ms, limit"))
        .isEqualTo("ms | limit; 10 | 15; 20 | 15; 30 | 50");
  }

  @Test
  void withinKeepsOnlyPairsThatAreNearInTime() {
    assertThat(
            run(
                "source=hits | join left=l right=r within=15s on l.ms < r.ms hits | fields l.ms, r.ms"))
        .isEqualTo("l.ms | r.ms; 10 | 30; 5 | 40");
  }

  @Test
  void sidesInTheSameWindowsJoinWithinThem() {
    assertThat(
            run(
                "source=hits | window 1m | cross join [source=hits | window 1m | stats count() as n] | fields ms, n"))
        .isEqualTo("ms | n; 10 | 3; 30 | 3; 20 | 3; 5 | 2; 40 | 2");
  }

  @Test
  void aTimestampJoinsTheTextOfOne() {
    assertThat(
            run(
                "source=hosts | head 1 | eval ts = timestamp '2026-03-01 10:00:20' | join ts hits | fields ms"))
        .isEqualTo("ms; 30");
  }

  @Test
  void aFilledGapTakesPartInAMergeWhetherNamedOrNot() {
    String merged = "source=hits | head 1 | fillnull value='-' | join overwrite=false host hosts";
    assertThat(run(merged + " | fields t*")).isEqualTo("team | ts; '-' | '2026-03-01T10:00:05Z'");
    assertThat(run(merged + " | fields team")).isEqualTo("team; '-'");
  }

  @Test
  void appendcolPairsRowsByPosition() {
    assertThat(
            run(
                "source=hosts | fields host | appendcol override=true [sort - host | head 1 | fields host, team]"))
        .isEqualTo("host | team; 'd' | 'db'; 'b' | null; 'd' | null");
  }

  @Test
  void unionTakesAListOfSources() {
    assertThat(run("| union hi*, hosts | stats count()")).isEqualTo("count(); 8");
  }

  @Test
  void appendpipeAddsItsRowsAfterTheOthers() {
    assertThat(
            run(
                "source=hosts | sort - limit | fields limit | appendpipe [stats sum(limit) as limit]"))
        .isEqualTo("limit; 50; 15; 1; 66");
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(
        "source=hits | join overwrite=true on hits.host = hosts.host hosts",
        "overwrite= is for a join on a list of fields");
    assertRefused("source=hits | left join type=inner host hosts", "two different types");
    assertRefused(
        "source=hits | join host [source=hosts | fields team]", "there is no field 'host'");
    assertRefused("| union hits", "at least two datasets");
  }
}
