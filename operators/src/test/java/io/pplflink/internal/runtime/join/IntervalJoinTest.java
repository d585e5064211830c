package io.pplflink.internal.runtime.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.group.GlobalSort;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.RowEncoder;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.syntax.Join;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.TimerService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalJoinTest {
  private static final long WITHIN = 60_000;
  private static final int ROWS = 20_000;

  private record Work(long pairs, long accesses, long bytes) {}

  /** Many left rows and one right row for each key, or many of both of which the first joins. */
  @ParameterizedTest
  @CsvSource({"INNER, 0, 1", "INNER, 0, 0", "LEFT, 1, 1", "SEMI, 0, 1"})
  void oneKeyCostsAboutWhatManyDo(Join.Kind kind, long max, long millisApart) throws Exception {
    var logic = new JoinLogic(kind, null, null, max, WITHIN);

    Work spread = join(logic, ROWS, ROWS, millisApart);
    Work hot = join(logic, ROWS, 1, millisApart);
    Work tenth = join(logic, ROWS / 10, 1, millisApart);

    assertThat(hot.pairs()).isEqualTo(spread.pairs()).isEqualTo(ROWS);
    assertThat(hot.accesses()).isLessThan(2 * spread.accesses());
    assertThat(hot.bytes() / 10).isLessThan(2 * tenth.bytes());
  }

  @ParameterizedTest
  @CsvSource({"1, true", "7, false", "1000, true", "1000, false", "86400000, true"})
  void rowsAreFoundByTimeAndLeaveNoStateBehind(long slice, boolean orderedByTime) throws Exception {
    var state = new CountedState();
    var kept = new RowsByTime(state.context(), "left", slice);
    var random = new Random(slice);
    List<Row> all = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      Row row = row(i % 3 == 0 ? 0 : random.nextLong(-2 * slice, 2 * slice), i);
      row.order = orderedByTime ? row.order : OrderKeys.at(-1 - random.nextInt(9), i);
      all.add(row);
      kept.add(row);
      long from = random.nextLong(-2 * slice, 2 * slice);
      long to = from + random.nextLong(slice);
      long most = random.nextBoolean() ? 3 : Long.MAX_VALUE;

      assertThat(numbers(kept.between(from, to, most).stream()))
          .isEqualTo(
              numbers(
                  all.stream()
                      .filter(other -> other.time >= from && other.time <= to)
                      .sorted(StreamJoins::compareOrder)
                      .limit(most)));
    }
    for (long number = -2; number < 2; number++) {
      kept.remove(number);
    }
    assertThat(state.entries).isEmpty();
  }

  @Test
  void aLongListOfTheReleaseIsReadWholeAndThenOnlyInPart() throws Exception {
    var state = new CountedState();
    List<Row> released = IntStream.range(0, 2000).mapToObj(i -> row(i, i)).toList();
    state.entries.put(List.of("left", "", 0L), released);
    var kept = new RowsByTime(state.context(), "left", WITHIN);

    assertThat(kept.between(0, WITHIN, Long.MAX_VALUE)).hasSize(2000);
    state.bytes = 0;
    assertThat(numbers(kept.between(5, 6, Long.MAX_VALUE).stream())).containsExactly(5L, 6L);
    assertThat(state.bytes).isLessThan(2000);
    assertThat(numbers(kept.between(0, WITHIN, Long.MAX_VALUE).stream()))
        .isEqualTo(numbers(released.stream()));
  }

  private static Work join(JoinLogic logic, int rows, int keys, long millisApart) throws Exception {
    var state = new CountedState();
    long[] pairs = {0};
    var join =
        new IntervalJoin(
            new OperatorName("j", "j"),
            logic,
            WITHIN,
            List.of(),
            (errors, out) -> new Pairs(logic.mostMatches(), pairs));
    join.setRuntimeContext(state.context());
    join.open(null);
    Map<Long, Set<Integer>> due = new TreeMap<>();
    TimerService timers =
        CountedState.fake(
            TimerService.class,
            (self, method, time) -> {
              due.computeIfAbsent((Long) time[0], none -> new TreeSet<>()).add((Integer) state.key);
              return null;
            });
    var rights = new RowEncoder(JoinLogic.RIGHT, GlobalSort.ALL_ROWS, GroupTiming.BY_TIME);
    var lefts = new RowEncoder(JoinLogic.LEFT, GlobalSort.ALL_ROWS, GroupTiming.BY_TIME);
    for (int i = 0; i < rows; i++) {
      state.key = i % keys;
      Row row = row(i * millisApart, i);
      if (i < keys || logic.mostMatches() == 1) {
        join.hold(rights.pack(new byte[0], row.order, row), timers);
      }
      join.hold(lefts.pack(new byte[0], row.order, row), timers);
    }
    for (Map.Entry<Long, Set<Integer>> timer : due.entrySet()) {
      for (Integer key : timer.getValue()) {
        state.key = key;
        join.closeAt(timer.getKey());
      }
    }
    assertThat(state.entries).isEmpty();
    return new Work(pairs[0], state.accesses, state.bytes);
  }

  private static Row row(long time, long number) {
    var row = new Row(1);
    row.slots[0] = number;
    row.time = time;
    row.order = OrderKeys.at(time, number);
    return row;
  }

  private static List<Object> numbers(Stream<Row> rows) {
    return rows.map(row -> row.slots[0]).toList();
  }

  private static final class Pairs implements GroupProcessor {
    private final long most;
    private final long[] total;
    private long rights;

    Pairs(long most, long[] total) {
      this.most = most;
      this.total = total;
    }

    @Override
    public void accept(int input, Row row) {
      if (input == JoinLogic.RIGHT) {
        rights++;
      } else {
        total[0] += Math.min(most, rights);
      }
    }

    @Override
    public void finish() {
      rights = 0;
    }
  }
}
