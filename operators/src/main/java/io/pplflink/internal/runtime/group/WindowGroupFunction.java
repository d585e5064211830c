package io.pplflink.internal.runtime.group;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.window.ClosedWindows;
import io.pplflink.internal.value.JsonOutput;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Groups that are worked on once, when they are due. A row that comes after that is a dead letter.
 * Sources hold most such rows back; they cannot know of the windows that closed while they were
 * idle.
 */
public abstract class WindowGroupFunction extends KeyedGroupFunction
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final String label;
  private final boolean endless;

  protected transient JobErrorReporter errors;

  private transient ClosedWindows closed;
  private transient KeyedProcessFunction<ByteKey, EncodedRow, Row>.@Nullable Context element;

  protected WindowGroupFunction(OperatorName name, boolean endless) {
    label = name.label();
    this.endless = endless;
  }

  /** Keeps a row that is in time, and sets a timer for when its group may close. */
  protected abstract void hold(EncodedRow encoded, TimerService timers) throws Exception;

  /** Gives the rows of the current group, if it closes at this time. */
  protected abstract void closeAt(long time) throws Exception;

  /** What is left of the records behind a late row. */
  protected abstract Map<String, @Nullable Object> remains(Row row, int input);

  /** How many records a row stands for. */
  protected long recordsIn(Row row) {
    return 1;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    errors = new JobErrorReporter(getRuntimeContext());
  }

  @Override
  public final void processElement(
      EncodedRow encoded,
      KeyedProcessFunction<ByteKey, EncodedRow, Row>.Context context,
      Collector<Row> collector)
      throws Exception {
    TimerService timers = context.timerService();
    out.connect(collector);
    element = context;
    if (closed.isLate(encoded.due, timers.currentWatermark())) {
      giveUp(ErrorReporter.Kind.LATE, ClosedWindows.lateReason(encoded.due), encoded);
    } else {
      hold(encoded, timers);
    }
  }

  /** Makes a dead letter of each record behind the row that has just come. */
  protected final void giveUp(ErrorReporter.Kind kind, String reason, EncodedRow encoded) {
    Row row = encoded.open();
    String remains = JsonOutput.PLAIN.text(remains(row, encoded.input()));
    for (long i = recordsIn(row); i > 0; i--) {
      errors.report(kind, () -> reason + ": " + remains);
      requireNonNull(element).output(DeadLetters.TAG, DeadLetters.of(kind, reason, label, remains));
    }
  }

  @Override
  public final void onTimer(
      long time,
      KeyedProcessFunction<ByteKey, EncodedRow, Row>.OnTimerContext context,
      Collector<Row> collector)
      throws Exception {
    closed.close(time);
    out.connect(collector);
    closeAt(time);
  }

  @Override
  public final void initializeState(FunctionInitializationContext context) throws Exception {
    closed = new ClosedWindows(context, getRuntimeContext().getTaskInfo(), endless);
  }

  @Override
  public final void snapshotState(FunctionSnapshotContext context) throws Exception {
    closed.snapshot();
  }
}
