package io.pplflink.internal.output.window;

import java.io.Serializable;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Chooses keys that Flink gives to different writers, since a few hashed ones would share them
 * unevenly. A wrong guess of the key groups costs only that evenness.
 *
 * @param tasks the writers' parallelism
 * @param keyGroups their maximum parallelism
 */
record Shards(int tasks, int keyGroups, boolean isConfigured) implements Serializable {
  // Open windows are in savepoints under these keys, so they must never change.
  private static final int WINDOW_BITS = 7;
  private static final int[] OF_WINDOWS = keys(1 << WINDOW_BITS, 1 << WINDOW_BITS);

  static Shards of(StreamExecutionEnvironment env) {
    int tasks = Math.max(1, env.getParallelism());
    int configured = env.getMaxParallelism();
    return configured > 0
        ? new Shards(Math.min(tasks, configured), configured, true)
        : new Shards(tasks, KeyGroupRangeAssignment.computeDefaultMaxParallelism(tasks), false);
  }

  /** The one shard of an ordered window. At any parallelism, neighbours go to different tasks. */
  static int ofWindow(long number) {
    return OF_WINDOWS[Integer.reverse((int) number) >>> -WINDOW_BITS];
  }

  /** As a task knows them. After a restore, Flink keeps the key groups that the job began with. */
  Shards seenFrom(TaskInfo task) {
    return !isConfigured && task.getNumberOfParallelSubtasks() == tasks
        ? new Shards(tasks, task.getMaxNumberOfParallelSubtasks(), false)
        : this;
  }

  /** A shard for each task. */
  int[] ofTasks() {
    return keys(tasks, keyGroups);
  }

  int taskOf(int shard) {
    return KeyGroupRangeAssignment.assignKeyToParallelOperator(shard, keyGroups, tasks);
  }

  private static int[] keys(int tasks, int keyGroups) {
    int[] keys = new int[tasks];
    for (int key = 1, found = 0; found < tasks; key++) {
      int task = KeyGroupRangeAssignment.assignKeyToParallelOperator(key, keyGroups, tasks);
      if (keys[task] == 0) {
        keys[task] = key;
        found++;
      }
    }
    return keys;
  }
}
