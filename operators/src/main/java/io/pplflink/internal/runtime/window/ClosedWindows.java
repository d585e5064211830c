package io.pplflink.internal.runtime.window;

import io.pplflink.internal.row.Row;
import java.time.Instant;
import java.util.List;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.jspecify.annotations.Nullable;

/** How far windows have closed. Flink forgets the watermark at a restart, and none may reopen. */
public final class ClosedWindows {
  static final String STATE = "closed";

  private final @Nullable ListState<Tuple3<Integer, Integer, Long>> saved;
  private final TaskInfo task;
  private long closedUpTo = Long.MIN_VALUE;

  /** On an input that ends, nothing is ever late. */
  public ClosedWindows(FunctionInitializationContext context, TaskInfo task, boolean endless)
      throws Exception {
    this.task = task;
    // Union state would stop the checkpoints of a job in which some of these tasks have finished.
    if (!endless) {
      saved = null;
      return;
    }
    saved =
        context
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>(STATE, Types.TUPLE(Types.INT, Types.INT, Types.LONG)));
    for (Tuple3<Integer, Integer, Long> ofTask : saved.get()) {
      boolean rescaled = ofTask.f1 != task.getNumberOfParallelSubtasks();
      if (rescaled || ofTask.f0 == task.getIndexOfThisSubtask()) {
        closedUpTo = Math.max(closedUpTo, ofTask.f2);
      }
    }
  }

  /** Why a row is late that was due at this watermark. */
  public static String lateReason(long due) {
    return "it was due at " + Instant.ofEpochMilli(due + 1) + ", which had passed";
  }

  public boolean isLate(long due, long watermark) {
    return saved != null && due != Row.NO_TIME && due <= Math.max(closedUpTo, watermark);
  }

  public void close(long due) {
    closedUpTo = Math.max(closedUpTo, due);
  }

  public void snapshot() throws Exception {
    if (saved != null) {
      saved.update(
          List.of(
              Tuple3.of(
                  task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks(), closedUpTo)));
    }
  }
}
