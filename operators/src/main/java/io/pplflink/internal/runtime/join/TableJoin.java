package io.pplflink.internal.runtime.join;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.group.KeyedGroupFunction;
import io.pplflink.internal.runtime.group.ProcessorFactory;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import io.pplflink.internal.runtime.state.WaitingRows;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.step.join.JoinLogic;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Joins each left row with the rows that a table has for its key at that moment. */
final class TableJoin extends KeyedGroupFunction {
  private static final long serialVersionUID = 1;

  // An update is a retraction and then a row, and no left row may fall between the two.
  private static final long RETRACTION_DELAY_MILLIS = 1000;

  private final ProcessorFactory processors;
  private final long mostNeeded;

  private transient ListState<Row> table;
  private transient RecentRowCache recent;
  private transient WaitingRows early;
  private transient GroupProcessor processor;

  /** A left row looks at no more than the first {@code mostNeeded} rows of its key. */
  TableJoin(ProcessorFactory processors, long mostNeeded) {
    this.mostNeeded = mostNeeded;
    this.processors = processors;
  }

  @Override
  public void open(OpenContext context) {
    table = getRuntimeContext().getListState(new ListStateDescriptor<>("table", RowType.INSTANCE));
    recent = new RecentRowCache(ShuffleSender.BUDGET_BYTES / 4);
    early = new WaitingRows(getRuntimeContext(), "early");
    processor = processors.open(new JobErrorReporter(getRuntimeContext()), out::emit);
  }

  @Override
  public void processElement(
      EncodedRow encoded,
      KeyedProcessFunction<ByteKey, EncodedRow, Row>.Context context,
      Collector<Row> collector)
      throws Exception {
    out.connect(collector);
    TimerService timers = context.timerService();
    boolean loaded = timers.currentWatermark() >= StreamUnions.LOADED;
    if (encoded.input() == JoinLogic.RIGHT) {
      recent.forget(context.getCurrentKey());
      change(encoded.open(), loaded, timers);
    } else if (loaded) {
      join(needed(context.getCurrentKey()), encoded.open());
    } else {
      early.add(encoded);
      timers.registerEventTimeTimer(StreamUnions.LOADED);
    }
  }

  @Override
  public void onTimer(
      long time,
      KeyedProcessFunction<ByteKey, EncodedRow, Row>.OnTimerContext context,
      Collector<Row> collector)
      throws Exception {
    out.connect(collector);
    if (context.timeDomain() == TimeDomain.PROCESSING_TIME) {
      recent.forget(context.getCurrentKey());
      dropRetracted();
    } else {
      List<Row> rights = needed(context.getCurrentKey());
      early.release(EncodedRow.AT_THE_END, (input, left) -> join(rights, left));
    }
  }

  private void change(Row row, boolean loaded, TimerService timers) throws Exception {
    if (!row.retracted) {
      table.add(row);
    } else {
      table.update(
          rights().stream()
              .map(old -> StreamJoins.compareOrder(old, row) == 0 ? row : old)
              .toList());
    }
    if (loaded && row.retracted) {
      timers.registerProcessingTimeTimer(timers.currentProcessingTime() + RETRACTION_DELAY_MILLIS);
    } else if (loaded || row.retracted) {
      dropRetracted();
    }
  }

  private void dropRetracted() throws Exception {
    table.update(rights().stream().filter(row -> !row.retracted).toList());
  }

  private void join(List<Row> rights, Row left) {
    StreamJoins.replay(processor, rights, List.of(left));
    processor.finish();
  }

  private List<Row> needed(ByteKey key) throws Exception {
    List<Row> rows = recent.get(key);
    if (rows == null) {
      rows = rights().stream().limit(mostNeeded).toList();
      recent.put(key, rows);
    }
    return rows;
  }

  private List<Row> rights() throws Exception {
    List<Row> rows = new ArrayList<>();
    table.get().forEach(rows::add);
    rows.sort(StreamJoins::compareOrder);
    return rows;
  }
}
