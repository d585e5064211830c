package io.pplflink.internal.sink;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.group.GroupTranslation;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * Hands the rows of each window to the terminal or to a program, together and in order, and then a
 * row that marks its end. Until then they wait in Flink's state. A window leaves in one go, so no
 * checkpoint falls inside it, and what comes after needs no state of its own.
 *
 * @param byWindow false if all the rows are one table, whatever windows they were once in
 */
public record WholeWindows(boolean byWindow) implements GroupLogic {
  /** The rows, window by window, from one task. */
  public SingleOutputStreamOperator<Row> gather(
      OperatorName name, DataStream<Row> rows, Layout layout, boolean endless) {
    var input = new GroupTranslation.Input(rows, layout, GroupKey.of(List.of(), byWindow));
    return new GroupTranslation(name, List.of(input), this, Requirement.ALL, layout, Limits.DEFAULT)
        .run(endless, 1);
  }

  /** Whether one of the gathered rows only marks an end: the others have given up their order. */
  static boolean isEnd(Row row) {
    return row.order != null;
  }

  @Override
  public List<Requirement> needs(Requirement after) {
    return List.of(after.withOrder(true));
  }

  @Override
  public GroupProcessor open(
      Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
    return new GroupProcessor() {
      private final Row last = output.newRow();

      @Override
      public void accept(int input, Row row) {
        row.order = null;
        if (!byWindow) {
          row.windowStart = Row.NO_TIME;
          row.windowEnd = Row.NO_TIME;
        }
        last.inherit(row);
        out.accept(row);
      }

      @Override
      public void finish() {
        Row end = last.copy();
        end.order = OrderKeys.at();
        out.accept(end);
      }
    };
  }
}
