package io.pplflink.internal.runtime.metrics;

import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/**
 * What became of a job's records. Each count is a metric in the group {@code ppl}, and a part of
 * the job's summary. An operator asks for its counter once, when it opens:
 *
 * <pre>{@code
 * Counter expired = RecordCount.EXPIRED.counter(getRuntimeContext());
 * expired.inc(999);
 * }</pre>
 */
public enum RecordCount {
  /** Every record that a source has taken, whatever became of it. */
  READ("read"),
  /** Records for which a row-wise command gave no row, unless it follows an aggregate. */
  FILTERED("filtered"),
  /** Records that were given up as dead letters, whether or not a sink takes those. */
  DEAD("dead"),
  /** Kafka messages with no value that gave no row. */
  TOMBSTONES("tombstones"),
  /** Records that retention removed from a topic before the job had read them. */
  EXPIRED("expired"),
  /** Rows that a sink has written. */
  WRITTEN("recordsOut");

  private final String metric;

  RecordCount(String metric) {
    this.metric = metric;
  }

  /** The counter of an operator or a rich function. One thread may add to it. */
  public Counter counter(RuntimeContext context) {
    TaskCounts.accumulate(context);
    return counter(context.getMetricGroup());
  }

  /**
   * The counter of a source reader or a sink writer, which have no accumulators. One thread may add
   * to it. It reaches the summary through an operator of the same task that has asked for a counter
   * with its context, as the one after each of our sources does.
   */
  public Counter counter(MetricGroup operator) {
    return operator
        .addGroup(JobErrorReporter.METRIC_GROUP)
        .counter(metric, TaskCounts.newCounter(operator, this));
  }

  /** This count for a whole job, from the results of its accumulators. */
  public long in(Map<String, Object> accumulators) {
    return TaskCounts.totals(accumulators).getOrDefault(this, 0L);
  }
}
