package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.shuffle.RowOrder;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/** Lines up all the rows of a bounded input in one task. */
public final class GlobalSort {
  /** The key under which all rows of a scope are one group. */
  public static final GroupKey ALL_ROWS = GroupKey.of(List.of(), false);

  /** Gives the rows of each group as they come. */
  public static final ProcessorFactory UNCHANGED = (errors, out) -> passing(out);

  private GlobalSort() {}

  public static DataStream<Row> sort(
      OperatorName name, DataStream<Row> rows, Layout layout, RowOrder order) {
    return pass(name, rows, layout, order, new Unchanged());
  }

  /** What a logic makes of the rows, which keep their layout. */
  public static SingleOutputStreamOperator<Row> pass(
      OperatorName name, DataStream<Row> rows, Layout layout, RowOrder order, GroupLogic logic) {
    var input = new GroupTranslation.Input(rows, layout, ALL_ROWS, order, false);
    return new GroupTranslation(
            name, List.of(input), logic, Requirement.ALL, layout, Limits.DEFAULT)
        .run(false);
  }

  private record Unchanged() implements GroupLogic {
    @Override
    public List<Requirement> needs(Requirement after) {
      return List.of(after);
    }

    @Override
    public GroupProcessor open(
        Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
      return passing(out);
    }
  }

  private static GroupProcessor passing(RowSink out) {
    return new GroupProcessor() {
      @Override
      public void accept(int input, Row row) {
        out.accept(row);
      }

      @Override
      public void finish() {}
    };
  }
}
