package io.pplflink.internal.flink.keyed;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.flink.RowType;
import io.pplflink.internal.flink.Unions;
import io.pplflink.internal.group.GroupProcessor;
import io.pplflink.internal.join.JoinLogic;
import io.pplflink.internal.row.Orders;
import io.pplflink.internal.row.Row;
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
    Processors listing =
        (incidents, out) ->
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
        new KeyedOneInputStreamOperatorTestHarness<>(operator, Parcel::group, ByteKey.TYPE)) {
      task.open();
      for (long n : List.of(3L, 1L, 2L)) {
        task.processElement(parcel(JoinLogic.RIGHT, n), 0);
      }
      task.processWatermark(Unions.LOADED);
      task.processElement(parcel(JoinLogic.LEFT, 0), 0);
      // Behind the join's back, so that another read would show.
      operator
          .getKeyedStateBackend()
          .getPartitionedState(
              VoidNamespace.INSTANCE,
              VoidNamespaceSerializer.INSTANCE,
              new ListStateDescriptor<>("table", RowType.INSTANCE))
          .clear();
      task.processElement(parcel(JoinLogic.LEFT, 0), 0);
      task.processElement(parcel(JoinLogic.RIGHT, 9), 0);
      task.processElement(parcel(JoinLogic.LEFT, 0), 0);
    }

    assertThat(met).containsExactly(1L, 2L, 1L, 2L, 9L);
  }

  @Test
  void theKeysUsedLongestAgoLeaveTheHeap() {
    var recent = new RecentRows(10_000);
    for (int i = 0; i < 200; i++) {
      recent.put(new ByteKey(Orders.at(i)), List.of(new Row(0)));
      assertThat(recent.get(new ByteKey(Orders.at(0)))).hasSize(1);
    }

    assertThat(recent.get(new ByteKey(Orders.at(1)))).isNull();
    assertThat(recent.get(new ByteKey(Orders.at(199)))).hasSize(1);
  }

  private static Parcel parcel(int side, long n) {
    var row = new Row(1);
    row.slots[0] = n;
    row.order = Orders.at(n);
    return new Packer(side, Ordering.ALL_ROWS, Timing.AT_THE_END).pack(new byte[1], row.order, row);
  }
}
