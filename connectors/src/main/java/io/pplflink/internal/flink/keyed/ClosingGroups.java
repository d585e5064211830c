package io.pplflink.internal.flink.keyed;

import io.pplflink.internal.flink.DeadLetters;
import io.pplflink.internal.flink.JobIncidents;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.row.Incidents;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.JsonOutput;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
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

  static final String CLOSED = "closed";

  private final String label;
  private final boolean endless;

  transient JobIncidents incidents;

  // Flink forgets the watermark at a restart, and a window must not open a second time.
  private transient @Nullable ListState<Tuple3<Integer, Integer, Long>> savedClosing;
  private long closedUpTo = Long.MIN_VALUE;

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
    if (!endless
        || parcel.due == Row.NO_TIME
        || parcel.due > Math.max(closedUpTo, timers.currentWatermark())) {
      hold(parcel, timers);
      return;
    }
    Row row = parcel.open();
    String reason = "it was due at " + Instant.ofEpochMilli(parcel.due + 1) + ", which had passed";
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
    closedUpTo = Math.max(closedUpTo, time);
    out.connect(collector);
    closeAt(time);
  }

  @Override
  public final void initializeState(FunctionInitializationContext context) throws Exception {
    // Union state would stop the checkpoints of a job in which some of these tasks have finished.
    if (!endless) {
      return;
    }
    savedClosing =
        context
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>(CLOSED, Types.TUPLE(Types.INT, Types.INT, Types.LONG)));
    TaskInfo task = getRuntimeContext().getTaskInfo();
    for (Tuple3<Integer, Integer, Long> saved : savedClosing.get()) {
      boolean rescaled = saved.f1 != task.getNumberOfParallelSubtasks();
      if (rescaled || saved.f0 == task.getIndexOfThisSubtask()) {
        closedUpTo = Math.max(closedUpTo, saved.f2);
      }
    }
  }

  @Override
  public final void snapshotState(FunctionSnapshotContext context) throws Exception {
    if (savedClosing != null) {
      TaskInfo task = getRuntimeContext().getTaskInfo();
      savedClosing.update(
          List.of(
              Tuple3.of(
                  task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks(), closedUpTo)));
    }
  }
}
