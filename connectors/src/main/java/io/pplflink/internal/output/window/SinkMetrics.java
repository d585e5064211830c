package io.pplflink.internal.output.window;

import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.metrics.RecordCount;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** The metrics of a sink: the rows and windows written, and the columns of the latest window. */
public final class SinkMetrics {
  private final Counter rows;
  private final Counter windows;
  private volatile int columns;

  public SinkMetrics(RuntimeContext context) {
    MetricGroup metrics = context.getMetricGroup().addGroup(JobErrorReporter.METRIC_GROUP);
    rows = RecordCount.WRITTEN.counter(context);
    windows = metrics.counter("windowsOut");
    metrics.gauge("columnsPerWindow", () -> columns);
  }

  public void countRows(long count) {
    rows.inc(count);
  }

  public void countWindow(int itsColumns) {
    columns = itsColumns;
    windows.inc();
  }
}
