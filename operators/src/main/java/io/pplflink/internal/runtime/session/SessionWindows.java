package io.pplflink.internal.runtime.session;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.group.GlobalSort;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.RowEncoder;
import io.pplflink.internal.runtime.shuffle.RowOrder;
import io.pplflink.internal.runtime.shuffle.SendOperator;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/** Gives each row the bounds of its session. The rows come out in no particular order. */
public final class SessionWindows {
  private SessionWindows() {}

  /** The rows. Those that come too late leave through the side output {@link DeadLetters#TAG}. */
  public static SingleOutputStreamOperator<Row> assign(
      OperatorName name, DataStream<Row> rows, Layout layout, long gap, boolean endless) {
    if (JobOptions.isBatch(rows.getExecutionEnvironment())) {
      // A session may be longer than the heap, so one pass finds starts and another finds ends.
      DataStream<Row> started =
          GlobalSort.pass(
              name.part("starts"), rows, layout, RowOrder.EARLIEST_FIRST, new Pass(gap, true));
      return GlobalSort.pass(name, started, layout, RowOrder.LATEST_FIRST, new Pass(gap, false));
    }
    ShuffleSender.Factory senders =
        (errors, out) -> {
          Function<Row, byte[]> scope =
              GlobalSort.ALL_ROWS.compile(new RowContext(layout, errors, Limits.DEFAULT));
          var encoder = new RowEncoder(0, GlobalSort.ALL_ROWS, GroupTiming.BY_TIME);
          return row -> out.accept(encoder.pack(scope.apply(row), new byte[0], row));
        };
    return new SessionFunction(name, endless, layout, gap)
        .process(name, SendOperator.send(name.part("input"), rows, senders, false), 1);
  }

  /** Gives each row the time of the first row of its session that the pass meets. */
  private record Pass(long gap, boolean forward) implements GroupLogic {
    @Override
    public List<Requirement> needs(Requirement after) {
      return List.of(after.withTime(true));
    }

    @Override
    public GroupProcessor open(
        Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
      return new GroupProcessor() {
        private long first = Row.NO_TIME;
        private long previous;

        @Override
        public void accept(int input, Row row) {
          if (first == Row.NO_TIME || Math.abs(row.time - previous) >= gap) {
            first = row.time;
          }
          previous = row.time;
          row.windowStart = forward ? first : row.windowStart;
          row.windowEnd = first + gap;
          out.accept(row);
        }

        @Override
        public void finish() {
          first = Row.NO_TIME;
        }
      };
    }
  }
}
