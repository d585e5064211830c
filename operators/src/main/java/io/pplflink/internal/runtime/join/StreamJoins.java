package io.pplflink.internal.runtime.join;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.group.GroupTranslation;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.step.join.JoinLogic;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * Joins of an endless input that share no windows. They keep rows in state, and replay those that
 * can meet through the join's own processor, so that they give what it gives on a file.
 */
public final class StreamJoins {
  private StreamJoins() {}

  /** Each left row as it comes, once the right input, which ends early, has been loaded. */
  public static DataStream<Row> withTable(GroupTranslation join, JoinLogic logic) {
    return new TableJoin(
            join.processors(), logic.residual() == null ? logic.mostMatches() : Long.MAX_VALUE)
        .process(join.name(), join.encodedRows(GroupTiming.AT_THE_END), join.tasks());
  }

  /** Rows that are at most {@code within} apart. Late ones are a side output. */
  public static SingleOutputStreamOperator<Row> withinInterval(
      GroupTranslation join, JoinLogic logic, long within) {
    if (logic.keepsUnmatchedRight() && logic.max() > 0) {
      throw PplException.semantic(
              "on an endless input, a right or full join cannot have both within and max")
          .withHint("leave out max, or put the same window on both sides in place of within");
    }
    return new IntervalJoin(join.name(), logic, within, join.layouts(), join.processors())
        .process(join.name(), join.encodedRows(GroupTiming.BY_TIME), join.tasks());
  }

  /** Runs a processor on copies of one key's rows. */
  static void replay(GroupProcessor processor, List<Row> rights, List<Row> lefts) {
    rights.forEach(row -> processor.accept(JoinLogic.RIGHT, row.copy()));
    lefts.forEach(row -> processor.accept(JoinLogic.LEFT, row.copy()));
  }

  static int compareOrder(Row a, Row b) {
    return Arrays.compareUnsigned(OrderKeys.of(a), OrderKeys.of(b));
  }
}
