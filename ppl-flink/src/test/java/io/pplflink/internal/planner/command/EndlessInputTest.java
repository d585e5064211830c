package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is refused when planning, because a stream never ends. */
class EndlessInputTest extends CommandTest {
  @BeforeEach
  void topic() {
    queries.source(new Endless());
  }

  @Test
  void theErrorShowsTheWindowThatWouldFixIt() {
    String query = "source=logs | sort - duration";
    assertThat(catchThrowableOfType(PplException.class, () -> queries.plan(query)).render(query))
        .isEqualTo(
            """
        error: 'sort' needs the end of its input, and the topic 'logs' has none
          source=logs | sort - duration
                        ^^^^
          hint: sort within windows: source=logs | window 1m | sort - duration""");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sort a",
        "reverse",
        "top a",
        "rare a",
        "eventstats count()",
        "transpose",
        "xyseries a b c",
        "mvcombine a",
        "bin a bins=3",
        "appendcol [head 1]",
        "chart count() over a by b"
      })
  void aCommandThatNeedsTheEndWorksInAWindow(String command) {
    assertRefused("source=logs | " + command, "needs the end of its input");
    assertThat(queries.plan("source=logs | window 1m | " + command).last().flow().scoped())
        .isTrue();
  }

  @Test
  void statsIsAChangelogUnlessItHasWindows() {
    assertThat(queries.plan("source=logs | stats count() by a").last().flow().changeKey())
        .containsExactly("a");
    assertThat(
            queries
                .plan("source=logs | stats count() by span(ts, 1m), a")
                .last()
                .flow()
                .isChangelog())
        .isFalse();
    assertRefused("source=logs | stats count() by a | head 1", "keeps changing");
  }

  @Test
  void aJoinNeedsABoundOnWhatItKeeps() {
    assertRefused("source=logs | join id logs", "within=5m");
    assertRefused("source=logs | join type=right host hosts", "needs the end of the topic 'logs'");
    assertRefused("source=logs | join hosts", "name the keys");
    assertRefused(
        "source=logs | where exists [source=hosts | where limit > logs.ms]",
        "correlate it by equality");
    assertThat(
            queries
                .plan("source=logs | where exists [source=hosts | where hosts.host = logs.host]")
                .last()
                .flow()
                .isBounded())
        .isFalse();
  }

  @Test
  void windowsCannotCloseByAComputedTime() {
    assertThat(
            queries.plan("source=logs | eval @timestamp = sent | window 1m").last().flow().scoped())
        .isTrue();
    assertRefused(
        "source=logs | dedup id | eval @timestamp = sent | window 1m",
        "only known after 'dedup id'");
    assertRefused("source=logs | window 5m | eval @timestamp = sent | window 1m", "time_field");
  }

  /** A source that is only ever planned. */
  static final class Endless implements RowSource {
    @Override
    public String name() {
      return "logs";
    }

    @Override
    public String describe() {
      return "the topic 'logs'";
    }

    @Override
    public Schema schema() {
      return Schema.OPEN;
    }

    @Override
    public List<String> timeFields() {
      return DEFAULT_TIME_FIELDS;
    }

    @Override
    public boolean isBounded() {
      return false;
    }

    @Override
    public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
      throw new UnsupportedOperationException();
    }
  }
}
