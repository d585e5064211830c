package io.pplflink.internal.runtime.metrics;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;

/** Counts what becomes of each record of a source, up to the end of its stage. For one thread. */
public final class SourceMeter {
  private final Counter read;
  private final Counter recordsIn;
  private final Counter filtered;
  private boolean gaveSomething;

  /** For an operator to call once, when it opens. */
  public SourceMeter(RuntimeContext context) {
    read = RecordCount.READ.counter(context);
    recordsIn =
        context.getMetricGroup().addGroup(JobErrorReporter.METRIC_GROUP).counter("recordsIn");
    filtered = RecordCount.FILTERED.counter(context);
  }

  /** For a reading outside a job, which has no metrics. */
  public SourceMeter() {
    read = TaskCounts.unreported();
    recordsIn = read;
    filtered = read;
  }

  /** Wraps where a stage's rows go, and where its dead letters go. */
  public RowSink watching(RowSink out) {
    return row -> {
      gaveSomething = true;
      out.accept(row);
    };
  }

  /** Gives a record to a stage whose outputs are watched. */
  public void pass(Row record, RowSink stage) {
    read.inc();
    recordsIn.inc();
    gaveSomething = false;
    stage.accept(record);
    if (!gaveSomething) {
      filtered.inc();
    }
  }

  /** Counts a record that the stage's filters refused before it was decoded. */
  public void filteredEarly() {
    read.inc();
    recordsIn.inc();
    filtered.inc();
  }

  /** Counts a record that never meets the stage: a tombstone, or one that is set aside. */
  public void withheld() {
    read.inc();
  }
}
