package io.pplflink.internal.runtime.aggregate;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.group.WindowGroupFunction;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.step.aggregate.Merger;
import java.io.IOException;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/** Keeps one partial row for each group, and gives its result when the window or the input ends. */
final class WindowAggregateFunction extends WindowGroupFunction {
  private static final long serialVersionUID = 1;

  private final TwoPhaseAggregation step;

  private transient ValueState<Row> partial;
  private transient Merger merger;

  /** The step's last aggregate counts rows. */
  WindowAggregateFunction(TwoPhaseAggregation step, boolean endless) {
    super(step.name(), endless);
    this.step = step;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    super.open(context);
    partial = getRuntimeContext().getState(new ValueStateDescriptor<>("partial", RowType.INSTANCE));
    merger = step.merger(errors);
  }

  @Override
  protected void hold(EncodedRow encoded, TimerService timers) throws IOException {
    Row before = partial.value();
    if (before == null) {
      partial.update(encoded.open());
      timers.registerEventTimeTimer(encoded.due);
      return;
    }
    merger.add(before);
    merger.add(encoded.open());
    partial.update(merger.partial());
    merger.clear();
  }

  @Override
  protected void closeAt(long time) throws IOException {
    merger.add(partial.value());
    partial.clear();
    out.emit(merger.result());
    merger.clear();
  }

  @Override
  protected Map<String, @Nullable Object> remains(Row row, int input) {
    return step.keyOf(row);
  }

  @Override
  protected long recordsIn(Row row) {
    return TwoPhaseAggregation.rowsIn(row);
  }
}
