package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.state.WaitingRows;
import io.pplflink.internal.step.group.GroupProcessor;
import java.io.Serializable;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/** Replays each group through a processor when its window closes, or the input ends. */
public final class BufferedGroupFunction extends WindowGroupFunction {
  private static final long serialVersionUID = 1;

  private final Fields fields;
  private final ProcessorFactory processors;

  private transient WaitingRows rows;
  private transient GroupProcessor processor;
  private transient @Nullable EncodedRow lastHeld;

  /** Reads a row of one of the inputs, for a dead letter. */
  public interface Fields extends Serializable {
    Map<String, @Nullable Object> of(Row row, int input);
  }

  public BufferedGroupFunction(
      OperatorName name, boolean endless, Fields fields, ProcessorFactory processors) {
    super(name, endless);
    this.fields = fields;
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
    return fields.of(row, input);
  }
}
