package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fieldsummary} and {@code drift}. */
class ShapeCommandsTest extends CommandTest {
  @BeforeEach
  void logs() {
    queries.source(
        "logs",
        """
        {"ts": "2026-03-01 10:00:00", "app": "x", "a": 1, "b": {"c": "p"}, "ms": 1.5}
        {"ts": "2026-03-01 10:00:10", "app": "y", "l": [{"k": 1}, {"k": 2}], "a": null}
        {"ts": "2026-03-01 10:01:00", "app": "x", "a": "two", "d": true, "ms": 2}
        {"ts": "2026-03-01 10:03:00", "app": "x", "a": null, "d": false, "ms": 2.5}
        {"ts": "2026-03-01 10:04:00", "app": "x", "a": "two", "d": true, "ms": 3, "b": {"c": 1}}
        {"ts": "2026-03-01 10:04:10", "app": "y", "l": [{"k": 1}], "a": 5}
        """);
  }

  @Test
  void aSummaryHasARowForEachPath() {
    assertThat(run("source=logs | head 4 | fields - ts, app, ms | fieldsummary"))
        .isEqualTo(
            "field | types | count | coverage | distinct | examples; "
                + "'a' | ['bigint','null','string'] | 2 | 0.5 | 2 | ['1','two']; "
                + "'b.c' | ['string'] | 1 | 0.25 | 1 | ['p']; "
                + "'d' | ['boolean'] | 2 | 0.5 | 2 | ['false','true']; "
                + "'l' | ['array'] | 1 | 0.25 | 1 | ['[{\\'k\\':1},{\\'k\\':2}]']; "
                + "'l.k' | ['bigint'] | 1 | 0.25 | 2 | ['1','2']");
  }

  @Test
  void afterWindowASummaryIsOfEachWindow() {
    assertThat(
            run(
                "source=logs | window 2m | fieldsummary includefields='b, m*' | where count < 2 | fields window_start, field, coverage"))
        .isEqualTo(
            "window_start | field | coverage; '10:00:00' | 'b.c' | 0.3333333333333333; '10:02:00' | 'ms' | 1.0; '10:04:00' | 'b.c' | 0.5; '10:04:00' | 'ms' | 0.5");
  }

  @Test
  void driftComparesEachProducerWithItsOwnEarlierWindows() {
    assertThat(run("source=logs | window 1m | drift by app absent=2 | fields - window_end"))
        .isEqualTo(
            "window_start | app | field | change | types_before | types_after; "
                + "'10:01:00' | 'x' | 'a' | 'type' | ['bigint'] | ['string']; "
                + "'10:01:00' | 'x' | 'd' | 'new' | [] | ['boolean']; "
                + "'10:03:00' | 'x' | 'b.c' | 'gone' | ['string'] | []; "
                + "'10:04:00' | 'x' | 'b.c' | 'new' | [] | ['bigint']");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fieldsummary",
        "window 2m slide=1m | fieldsummary",
        "window 2m slide=1m | drift by app absent=1 | sort - field"
      })
  void tasksDoNotChangeTheResult(String commands) {
    String query = "source=logs | " + commands;
    assertThat(queries.run(query).rows()).isNotEmpty();
    assertThat(queries.runOnFlink(query, 3)).isEqualTo(queries.run(query));
    assertThat(queries.runOnFlink(query, 1)).isEqualTo(queries.run(query));
  }

  @Test
  void driftFollowsABoundedNumberOfFieldsAndSaysSo() {
    String wide =
        IntStream.range(0, 10_050)
            .mapToObj(i -> "\"z" + (100_000 + i) + "\": 1")
            .collect(Collectors.joining(", "));
    queries.source(
        "wide",
        "{\"ts\": \"2026-03-01 10:00:00\", "
            + wide
            + "}\n{\"ts\": \"2026-03-01 10:01:00\", \"a\": 1, "
            + wide
            + "}");
    String query = "source=wide | window 1m | drift absent=1";
    assertThat(queries.run(query).rows()).isEmpty();
    assertThat(queries.errors(query)).singleElement().asString().contains("10000 fields at most");
  }

  @Test
  void driftNeedsWindows() {
    assertRefused("source=logs | drift", "these rows are in none");
    assertRefused("source=logs | window 1m | drift absent=0", "at least 1");
  }
}
