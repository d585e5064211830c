package io.pplflink.internal.runtime.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.group.GlobalSort;
import io.pplflink.internal.runtime.group.ProcessorFactory;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.RowEncoder;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.step.join.JoinLogic;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class TableJoinTest {
  @Test
  void aKeysRowsAreReadFromStateOnlyAfterTheyHaveChanged() throws Exception {
    List<Object> met = new ArrayList<>();
    ProcessorFactory listing =
        (errors, out) ->
            new GroupProcessor() {
              @Override
              public void accept(int input, Row row) {
                if (input == JoinLogic.RIGHT) {
                  met.add(row.slots[0]);
                }
              }

              @Override
              public void finish() {}
            };
    var operator = new KeyedProcessOperator<>(new TableJoin(listing, 2));
    try (var task =
        new KeyedOneInputStreamOperatorTestHarness<>(operator, EncodedRow::group, ByteKey.TYPE)) {
      task.open();
      for (long n : List.of(3L, 1L, 2L)) {
        task.processElement(encoded(JoinLogic.RIGHT, n), 0);
      }
      task.processWatermark(StreamUnions.LOADED);
      task.processElement(encoded(JoinLogic.LEFT, 0), 0);
      // Behind the join's back, so that another read would show.
      operator
          .getKeyedStateBackend()
          .getPartitionedState(
              VoidNamespace.INSTANCE,
              VoidNamespaceSerializer.INSTANCE,
              new ListStateDescriptor<>("table", RowType.INSTANCE))
          .clear();
      task.processElement(encoded(JoinLogic.LEFT, 0), 0);
      task.processElement(encoded(JoinLogic.RIGHT, 9), 0);
      task.processElement(encoded(JoinLogic.LEFT, 0), 0);
    }

    assertThat(met).containsExactly(1L, 2L, 1L, 2L, 9L);
  }

  @Test
  void theKeysUsedLongestAgoLeaveTheHeap() {
    var recent = new RecentRowCache(10_000);
    for (int i = 0; i < 200; i++) {
      recent.put(new ByteKey(OrderKeys.at(i)), List.of(new Row(0)));
      assertThat(recent.get(new ByteKey(OrderKeys.at(0)))).hasSize(1);
    }

    assertThat(recent.get(new ByteKey(OrderKeys.at(1)))).isNull();
    assertThat(recent.get(new ByteKey(OrderKeys.at(199)))).hasSize(1);
  }

  private static EncodedRow encoded(int side, long n) {
    var row = new Row(1);
    row.slots[0] = n;
    row.order = OrderKeys.at(n);
    return new RowEncoder(side, GlobalSort.ALL_ROWS, GroupTiming.AT_THE_END)
        .pack(new byte[1], row.order, row);
  }
}
