package io.pplflink.internal.flink.keyed;

import io.pplflink.internal.flink.DeadLetters;
import io.pplflink.internal.flink.JobIncidents;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.row.Incidents;
import io.pplflink.internal.row.Row;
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
abstract class ClosingGroups extends KeyedGroups implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final String label;
  private final boolean endless;

  transient JobIncidents incidents;

  private transient ClosedWindows closed;

  ClosingGroups(StepName name, boolean endless) {
    label = name.label();
    this.endless = endless;
  }

  /** Keeps a row that is in time, and sets a timer for when its group may close. */
  abstract void hold(Parcel parcel, TimerService timers) throws Exception;

  /** Gives the rows of the current group, if it closes at this time. */
  abstract void closeAt(long time) throws Exception;

  /** What is left of the records behind a late row. */
  abstract Map<String, @Nullable Object> remains(Row row, int input);

  /** How many records a row stands for. */
  long recordsIn(Row row) {
    return 1;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    incidents = new JobIncidents(getRuntimeContext());
  }

  @Override
  public final void processElement(
      Parcel parcel,
      KeyedProcessFunction<ByteKey, Parcel, Row>.Context context,
      Collector<Row> collector)
      throws Exception {
    TimerService timers = context.timerService();
    out.connect(collector);
    if (!closed.isLate(parcel.due, timers.currentWatermark())) {
      hold(parcel, timers);
      return;
    }
    Row row = parcel.open();
    String reason = ClosedWindows.lateReason(parcel.due);
    String remains = JsonOutput.PLAIN.text(remains(row, parcel.input()));
    for (long i = recordsIn(row); i > 0; i--) {
      incidents.report(Incidents.Kind.LATE, () -> reason + ": " + remains);
      context.output(DeadLetters.TAG, DeadLetters.of(Incidents.Kind.LATE, reason, label, remains));
    }
  }

  @Override
  public final void onTimer(
      long time,
      KeyedProcessFunction<ByteKey, Parcel, Row>.OnTimerContext context,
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
