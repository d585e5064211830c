package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SubsearchTest extends CommandTest {
  @Test
  void aBareNameIsTheOuterStaticFieldBeforeTheInnerDynamicOne() {
    assertThat(
            run(
                "source=hosts | eval slower = [source=hits | where ms > limit | stats count()] | fields host, slower"))
        .isEqualTo("host | slower; 'a' | 3; 'b' | 0; 'd' | 5");
  }

  @Test
  void commandsAfterACorrelatedConditionWorkForEachOuterRow() {
    assertThat(
            run(
                "source=hosts | eval worst = [source=hits | where hits.host = hosts.host | sort - ms | head 1 | eval over = ms - limit | fields over] | fields worst"))
        .isEqualTo("worst; 5; -20; null");
  }

  @Test
  void subsearchesCombineWithOtherConditions() {
    assertThat(
            run(
                "source=hits | where ms = [source=hits | stats max(ms)] or host in [source=hosts | where limit > 20 | fields host] | fields ms"))
        .isEqualTo("ms; 30; 40");
  }

  @Test
  void severalValuesAreTestedAtOnce() {
    assertThat(
            run(
                "source=hits | where (host, ms) in [source=hits | stats min(ms) as ms by host | fields host, ms] | fields ms"))
        .isEqualTo("ms; 10; 30; 5");
  }

  @Test
  void aNestedSubsearchReadsBothLevelsAboveIt() {
    assertThat(
            run(
                """
        source=hosts as o | where exists [source=hits as h | where h.host = o.host
          and exists [source=hits as x | where x.ms > h.ms and x.ms > o.limit]] | fields host"""))
        .isEqualTo("host; 'a'");
  }

  @Test
  void searchTermsAndJoinConditionsTakeSubsearches() {
    assertThat(run("source=hits host not in [source=hosts | fields host] | fields ms"))
        .isEqualTo("ms; 5");
    assertThat(
            run(
                "source=hits | join left=l right=r on l.host = r.host and r.limit in [source=hosts | stats max(limit)] hosts | fields ms"))
        .isEqualTo("ms; 30");
  }

  @Test
  void aSubsearchMustSayWhichFieldItGives() {
    assertRefused("source=hits | where host in [source=hosts]", "must give exactly 1 field");
  }

  @Test
  void longPipelinesWithManyJoinsRun() {
    String joins =
        " | join host [source=hosts | where limit in [source=hosts | fields limit]]".repeat(5);
    String steps =
        " | eval ms = ms + 1 | rename ms as m | sort - m | rename m as ms | dedup ms".repeat(10);
    assertThat(show(queries.runOnFlink("source=hits" + joins + steps + " | fields ms, team", 3)))
        .isEqualTo("ms | team; 40 | 'web'; 30 | 'web'; 20 | 'web'");
  }
}
