package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.BasicType;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers as logs and queries spell them: as extracted digits, with units, and as decimals. */
class QuantitiesInQueriesTest extends CommandTest {
  @BeforeEach
  void logs() {
    queries.source(
        "logs",
        """
        {"id": 1, "m": "took 9 of 20", "took": "850.2µs", "size": "512 KiB", "ts": "2026-03-01T00:00:00Z", "x": 1500}
        {"id": 2, "m": "took 120 of 30", "took": "1m3s", "size": "2GB", "ts": "2026-03-01T23:59:59Z", "x": 0.07}
        {"id": 3, "m": "took 035.50 of 100", "took": 1.5, "size": 77, "ts": "2026-03-02T00:00:00Z"}
        {"id": 4, "m": "done", "ts": "2026-04-02T00:00:00Z"}
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      sort - ms | head 3 | fields ms ~ '120'; '035.50'; '9'
      sort - str(ms) | head 1 | fields ms ~ '9'
      where id < 4 | stats min(ms), max(ms) ~ '9' | '120'
      stats max(ms) ~ '120'
      where ms > lim | fields ms ~ '120'
      where ms between '10' and '100' | fields ms ~ '035.50'
      where ms = '35.5' or ms = '9' | fields ms ~ '9'
      head 1 | eval x = max(ms, lim) | fields x ~ '20'
      rename ms as t | fields t | eval u = coalesce(t, '0') | sort 1 - u | fields u ~ '120'
      stats count() by ms | sort 1 - ms | fields ms ~ '120'
      eventstats max(ms) as m by id | sort 1 - m | fields m ~ '120'
      join id [source=logs | fields id] | sort 1 - ms | fields ms ~ '120'
      """)
  void extractedDigitsStayTextButAreOrderedAsNumbers(String commands, String rows) {
    for (String extraction :
        List.of(
            "rex field=m 'took (?<ms>\\S+) of (?<lim>\\d+)'",
            "parse m 'took (?<ms>\\S+) of (?<lim>\\d+)'",
            "grok m 'took %{NUMBER:ms} of %{INT:lim}'")) {
      assertThat(run("source=logs | " + extraction + " | " + commands).split("; ", 2)[1])
          .as(extraction)
          .isEqualTo(rows);
    }
  }

  @Test
  void groupsOfExtractedDigitsKeepTheKeysThatSavepointsHold() {
    var groups =
        (Node.Aggregate)
            queries.plan("source=logs | rex field=m '(?<ms>\\d+)' | stats count() by ms").last();
    assertThat(groups.aggregation().key().types()).containsExactly(BasicType.STRING);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      | where took > 500ms ~ 2; 3
      | where took = 1.5s or took < 0.9ms ~ 1; 3
      | where duration(took) between 1m2s and 1h ~ 2
      | where took / 1ms = 1500 ~ 3
      | where size >= 0.5MiB ~ 1; 2
      | where size / 1MiB = 0.5 ~ 1
      took>=1s size<1kB ~ 3
      | where x = .06 + 0.01 ~ 2
      | where x = (0.1 + 0.2) * 0.7 / 3 ~ 2
      x=1500.0d ~ 1
      x<1.5f ~ 2
      ts=2026-03-01 ~ 1; 2
      ts!="2026-03-01" ~ 3; 4
      ts<=2026-03-01 ~ 1; 2
      ts>2026-03-01 ts<2026-04-02 ~ 3
      """)
  void aLiteralSaysHowTheOtherSideIsRead(String filter, String ids) {
    assertThat(run("source=logs " + filter + " | fields id")).isEqualTo("id; " + ids);
  }

  @Test
  void aLengthThatIsNotFixedOrATimeCannotBeComparedAsADuration() {
    assertRefused("source=logs | where took > 1M", "months differ in length");
    assertRefused("source=logs | where timestamp(ts) > 5m", "cannot compare timestamp");
  }

  @Test
  void aRateTakesAnAggregate() {
    assertThat(run("source=hits | timechart span=1m per_second(count())"))
        .endsWith("'10:00:00' | 0.05; '10:01:00' | 0.03333333333333333");
  }

  @Test
  void takeMayTakeNothing() {
    assertThat(run("source=hits | stats take(ms, 0) as x")).isEqualTo("x; []");
  }

  @Test
  void aBinOfMonthsIsALabelThatIsStillATime() {
    assertThat(
            run("source=logs | bin ts span=1mon | stats count() as n by ts | eval m = month(ts)"))
        .isEqualTo("n | ts | m; 3 | '2026-03' | 3; 1 | '2026-04' | 4");
  }

  @Test
  void aNumberOfBinsCountsBeforeTheBounds() {
    assertThat(run("source=hits | bin ms bins=5 start=0 end=1000 | head 1 | fields ms"))
        .isEqualTo("ms; '10-20'");
  }
}
