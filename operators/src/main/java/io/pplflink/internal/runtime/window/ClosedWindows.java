package io.pplflink.internal.runtime.window;

import io.pplflink.internal.row.Row;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.jspecify.annotations.Nullable;

/**
 * How far windows have closed. Flink forgets the watermark at a restart, and none may reopen.
 *
 * <p>What a task had closed holds only for the keys that it had. In an unaligned checkpoint,
 * another task may still have the rows of the same window before it.
 */
public final class ClosedWindows {
  static final String STATE = "closed";

  /** A task, how many there were, and the watermark up to which it had closed windows. */
  private final @Nullable ListState<Tuple3<Integer, Integer, Long>> saved;

  private final Set<Tuple3<Integer, Integer, Long>> ofEarlierTasks = new HashSet<>();
  private final TaskInfo task;
  private long closedUpTo = Long.MIN_VALUE;
  private long furthestOfEarlierTasks = Long.MIN_VALUE;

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
    KeyGroupRange own = keyGroups(task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks());
    for (Tuple3<Integer, Integer, Long> earlier : saved.get()) {
      int shared = keyGroups(earlier.f0, earlier.f1).getIntersection(own).getNumberOfKeyGroups();
      if (shared == own.getNumberOfKeyGroups()) {
        close(earlier.f2);
      } else if (shared > 0) {
        ofEarlierTasks.add(earlier);
        furthestOfEarlierTasks = Math.max(furthestOfEarlierTasks, earlier.f2);
      }
    }
  }

  /** Why a row is late that was due at this watermark. */
  public static String lateReason(long due) {
    return "it was due at " + Instant.ofEpochMilli(due + 1) + ", which had passed";
  }

  /** Whether the window that is due then has closed for this key. */
  public boolean isLate(Object key, long due, long watermark) {
    return saved != null
        && due != Row.NO_TIME
        && (due <= Math.max(closedUpTo, watermark)
            || (due <= furthestOfEarlierTasks && wasClosed(key, due)));
  }

  /**
   * The same for an operator with no keys, whose tasks all close a window before the same barrier.
   */
  public boolean isLate(long due, long watermark) {
    return saved != null
        && due != Row.NO_TIME
        && due <= Math.max(Math.max(closedUpTo, furthestOfEarlierTasks), watermark);
  }

  public void close(long due) {
    closedUpTo = Math.max(closedUpTo, due);
  }

  public void snapshot() throws Exception {
    if (saved != null) {
      ofEarlierTasks.removeIf(earlier -> earlier.f2 <= closedUpTo);
      saved.update(List.copyOf(ofEarlierTasks));
      saved.add(
          Tuple3.of(task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks(), closedUpTo));
    }
  }

  private boolean wasClosed(Object key, long due) {
    int group =
        KeyGroupRangeAssignment.assignToKeyGroup(key, task.getMaxNumberOfParallelSubtasks());
    return ofEarlierTasks.stream()
        .anyMatch(
            earlier -> due <= earlier.f2 && keyGroups(earlier.f0, earlier.f1).contains(group));
  }

  private KeyGroupRange keyGroups(int index, int tasks) {
    return KeyGroupRangeAssignment.computeKeyGroupRangeForOperatorIndex(
        task.getMaxNumberOfParallelSubtasks(), tasks, index);
  }
}
