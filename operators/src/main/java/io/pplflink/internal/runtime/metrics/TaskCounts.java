package io.pplflink.internal.runtime.metrics;

import java.lang.ref.WeakReference;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.flink.api.common.accumulators.Accumulator;
import org.apache.flink.api.common.accumulators.SimpleAccumulator;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/**
 * The {@link RecordCount}s of one task, as an accumulator. It adds its counters up only when Flink
 * asks, so that counting a record costs one increment.
 */
final class TaskCounts implements SimpleAccumulator<EnumMap<RecordCount, Long>> {
  private static final long serialVersionUID = 1;
  private static final String ACCUMULATOR = "ppl-records";

  /** By the id of a task's attempt, which is all that a reader shares with the next operator. */
  private static final Map<String, WeakReference<TaskCounts>> RUNNING = new HashMap<>();

  private final EnumMap<RecordCount, Long> merged = new EnumMap<>(RecordCount.class);
  private final transient List<TaskCounter> counters = new CopyOnWriteArrayList<>();

  private TaskCounts() {}

  static void accumulate(RuntimeContext context) {
    if (context.getAccumulator(ACCUMULATOR) == null) {
      context.addAccumulator(ACCUMULATOR, of(context.getMetricGroup()));
    }
  }

  static Counter newCounter(MetricGroup operator, RecordCount count) {
    return of(operator).new TaskCounter(count).registered();
  }

  /** A counter that no one reads. */
  static Counter unreported() {
    return new TaskCounts().new TaskCounter(RecordCount.READ);
  }

  static Map<RecordCount, Long> totals(Map<String, Object> accumulators) {
    Map<RecordCount, Long> totals = new EnumMap<>(RecordCount.class);
    if (accumulators.get(ACCUMULATOR) instanceof Map<?, ?> found) {
      found.forEach((count, value) -> totals.put((RecordCount) count, (Long) value));
    }
    return totals;
  }

  private static synchronized TaskCounts of(MetricGroup operator) {
    String attempt = operator.getAllVariables().get("<task_attempt_id>");
    if (attempt == null) {
      return new TaskCounts();
    }
    RUNNING.values().removeIf(ended -> ended.refersTo(null));
    WeakReference<TaskCounts> known = RUNNING.get(attempt);
    TaskCounts task = known == null ? null : known.get();
    if (task == null) {
      task = new TaskCounts();
      RUNNING.put(attempt, new WeakReference<>(task));
    }
    return task;
  }

  @Override
  public void add(EnumMap<RecordCount, Long> more) {
    more.forEach((count, value) -> merged.merge(count, value, Long::sum));
  }

  @Override
  public EnumMap<RecordCount, Long> getLocalValue() {
    var totals = new EnumMap<>(merged);
    counters.forEach(counter -> totals.merge(counter.count, counter.getCount(), Long::sum));
    return totals;
  }

  @Override
  public void resetLocal() {
    merged.clear();
    counters.clear();
  }

  @Override
  public void merge(Accumulator<EnumMap<RecordCount, Long>, EnumMap<RecordCount, Long>> other) {
    add(other.getLocalValue());
  }

  @Override
  public TaskCounts clone() {
    var copy = new TaskCounts();
    copy.add(getLocalValue());
    return copy;
  }

  /** What is sent to the job manager is the totals, with no counters. */
  private Object writeReplace() {
    return clone();
  }

  private Object readResolve() {
    var copy = new TaskCounts();
    copy.add(merged);
    return copy;
  }

  /** An inner class, so that a task's counts are reachable for as long as any of its counters. */
  private final class TaskCounter implements Counter {
    private final RecordCount count;
    private long value;

    TaskCounter(RecordCount count) {
      this.count = count;
    }

    Counter registered() {
      counters.add(this);
      return this;
    }

    @Override
    public void inc() {
      value++;
    }

    @Override
    public void inc(long n) {
      value += n;
    }

    @Override
    public void dec() {
      value--;
    }

    @Override
    public void dec(long n) {
      value -= n;
    }

    @Override
    public long getCount() {
      return value;
    }
  }
}
