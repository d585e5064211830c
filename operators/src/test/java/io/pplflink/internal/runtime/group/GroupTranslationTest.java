package io.pplflink.internal.runtime.group;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.session.SessionWindows;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GroupTranslationTest {
  @RegisterExtension
  static final MiniClusterExtension CLUSTER =
      new MiniClusterExtension(
          new MiniClusterResourceConfiguration.Builder().setNumberSlotsPerTaskManager(2).build());

  private static final Layout LAYOUT = new Layout(List.of("k", "n"), KeySet.none());
  private static final GroupKey BY_K = GroupKey.of(List.of(FieldRead.of("k", Schema.OPEN)), false);
  private static final int ROWS = 3000;

  @ParameterizedTest
  @EnumSource(names = {"BATCH", "STREAMING"})
  void aGroupGetsItsFirstInputAndThenItsSecondEachInRowOrder(RuntimeExecutionMode mode)
      throws Exception {
    StreamExecutionEnvironment env = environment(mode);
    var inputs =
        List.of(
            new GroupTranslation.Input(shuffled(env, ROWS, 2 * ROWS), LAYOUT, BY_K),
            new GroupTranslation.Input(shuffled(env, 0, ROWS), LAYOUT, BY_K));

    List<List<?>> groups = groupsOf(inputs, OptionalLong.empty());

    assertThat(groups)
        .containsExactlyInAnyOrderElementsOf(
            LongStream.range(0, 3)
                .<List<?>>mapToObj(
                    k ->
                        LongStream.concat(
                                LongStream.range(ROWS, 2 * ROWS), LongStream.range(0, ROWS))
                            .filter(n -> n % 3 == k)
                            .boxed()
                            .toList())
                .toList());
  }

  @ParameterizedTest
  @EnumSource(names = {"BATCH", "STREAMING"})
  void rowsPastTheLimitDoNotTravel(RuntimeExecutionMode mode) throws Exception {
    var input = new GroupTranslation.Input(shuffled(environment(mode), 0, ROWS), LAYOUT, BY_K);

    assertThat(groupsOf(List.of(input), OptionalLong.of(2)))
        .containsExactlyInAnyOrder(List.of(0L, 3L), List.of(1L, 4L), List.of(2L, 5L));
  }

  @ParameterizedTest
  @EnumSource(names = {"BATCH", "STREAMING"})
  void aSessionEndsWhereRowsAreAWholeGapApart(RuntimeExecutionMode mode) throws Exception {
    List<Row> rows =
        LongStream.of(38, 0, -9, 18, 9, 28, 28, 47).mapToObj(GroupTranslationTest::row).toList();

    List<Row> result =
        SessionWindows.assign(
                new OperatorName("s", "s"),
                environment(mode).fromData(rows, RowType.INSTANCE),
                LAYOUT,
                10,
                false)
            .executeAndCollect(100);

    assertThat(result)
        .map(row -> row.time + " in " + row.windowStart + ".." + row.windowEnd)
        .containsExactlyInAnyOrder(
            "-9 in -9..28",
            "0 in -9..28",
            "9 in -9..28",
            "18 in -9..28",
            "28 in 28..38",
            "28 in 28..38",
            "38 in 38..57",
            "47 in 38..57");
  }

  private static StreamExecutionEnvironment environment(RuntimeExecutionMode mode) {
    return StreamExecutionEnvironment.getExecutionEnvironment(
            new Configuration()
                .set(ExecutionOptions.RUNTIME_MODE, mode)
                .set(PipelineOptions.GENERIC_TYPES, false))
        .setParallelism(2);
  }

  private static DataStream<Row> shuffled(StreamExecutionEnvironment env, long from, long to) {
    List<Row> rows =
        new ArrayList<>(LongStream.range(from, to).mapToObj(GroupTranslationTest::row).toList());
    Collections.shuffle(rows, new Random(from));
    return env.fromData(rows, RowType.INSTANCE);
  }

  private static Row row(long n) {
    Row row = LAYOUT.newRow();
    LAYOUT.put(row, "k", n % 3);
    LAYOUT.put(row, "n", n);
    // Longer than the part of an address that the sorter keeps beside its pointers.
    row.order = OrderKeys.then(new byte[20], OrderKeys.at(n));
    row.time = n;
    return row;
  }

  private static List<List<?>> groupsOf(List<GroupTranslation.Input> inputs, OptionalLong limit)
      throws Exception {
    var grouping =
        new GroupTranslation(
            new OperatorName("g", "g"),
            inputs,
            new Listing(limit.orElse(-1)),
            Requirement.ALL,
            LAYOUT,
            Limits.DEFAULT);
    return grouping.run(false).executeAndCollect(100).stream()
        .<List<?>>map(row -> (List<?>) LAYOUT.get(row, "n"))
        .toList();
  }

  /** One row for each group, which lists the numbers that the group was handed. */
  private record Listing(long limit) implements GroupLogic {
    @Override
    public List<Requirement> needs(Requirement after) {
      return List.of(after);
    }

    @Override
    public OptionalLong rowLimit() {
      return limit < 0 ? OptionalLong.empty() : OptionalLong.of(limit);
    }

    @Override
    public GroupProcessor open(
        Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
      List<Object> seen = new ArrayList<>();
      return new GroupProcessor() {
        @Override
        public void accept(int input, Row row) {
          seen.add(LAYOUT.get(row, "n"));
        }

        @Override
        public void finish() {
          Row row = output.newRow();
          output.put(row, "n", List.copyOf(seen));
          seen.clear();
          out.accept(row);
        }
      };
    }
  }
}
