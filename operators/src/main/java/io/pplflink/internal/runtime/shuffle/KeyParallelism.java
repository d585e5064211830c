package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.step.group.GroupKey;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Chooses how many tasks share the groups of a key. */
public final class KeyParallelism {
  private KeyParallelism() {}

  public static int forGroupsOf(GroupKey key, StreamExecutionEnvironment env) {
    return key.values().isEmpty() && !key.byWindow() ? 1 : env.getParallelism();
  }
}
