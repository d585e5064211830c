package io.pplflink.internal.datastream;

import java.util.Map;
import java.util.WeakHashMap;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Numbers the queries of a job, so that the ids of their operators differ. */
public final class QueryIds {
  private static final Map<StreamExecutionEnvironment, Integer> ADDED = new WeakHashMap<>();

  private QueryIds() {}

  /** The first query gets the ids that the {@code ppl} command gives. */
  public static synchronized String next(StreamExecutionEnvironment env) {
    int number = ADDED.merge(env, 1, Integer::sum);
    return number == 1 ? "ppl" : "ppl-" + number;
  }
}
