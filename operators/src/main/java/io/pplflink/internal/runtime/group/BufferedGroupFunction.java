package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.state.WaitingRows;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/** Replays each group through a processor when its window closes, or the input ends. */
final class BufferedGroupFunction extends WindowGroupFunction {
  private static final long serialVersionUID = 1;

  private final List<Layout> inputs;
  private final ProcessorFactory processors;

  private transient WaitingRows rows;
  private transient GroupProcessor processor;
  private transient @Nullable EncodedRow lastHeld;

  BufferedGroupFunction(
      OperatorName name, boolean endless, List<Layout> inputs, ProcessorFactory processors) {
    super(name, endless);
    this.inputs = inputs;
    this.processors = processors;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    super.open(context);
    rows = new WaitingRows(getRuntimeContext(), "rows");
    processor = processors.open(errors, out::emit);
  }

  @Override
  protected void hold(EncodedRow encoded, TimerService timers) throws Exception {
    rows.add(encoded);
    // Setting a timer again changes nothing, but costs RocksDB a write.
    if (lastHeld == null || !encoded.isInGroupOf(lastHeld)) {
      timers.registerEventTimeTimer(encoded.due);
    }
    lastHeld = encoded;
  }

  @Override
  protected void closeAt(long time) throws Exception {
    lastHeld = null;
    rows.release(time, processor::accept);
    processor.finish();
  }

  @Override
  protected Map<String, @Nullable Object> remains(Row row, int input) {
    return inputs.get(input).fields(row);
  }
}
