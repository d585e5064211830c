package io.pplflink.internal.sink;

import io.pplflink.internal.flink.Chains;
import io.pplflink.internal.flink.JobIncidents;
import io.pplflink.internal.flink.RecordCount;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.table.Census;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.datastream.DataStream;

/** The metrics of a sink: the rows and windows written, and the columns of the latest window. */
final class SinkMeter extends RichMapFunction<Row, Row> {
  private final Result result;
  private transient Counter rows;
  private transient Counter windows;
  private transient Census census;
  private transient volatile int columns;

  private SinkMeter(Result result) {
    this.result = result;
  }

  /** The same rows, in the same tasks, counted. */
  static DataStream<Row> on(DataStream<Row> rows, Result result, StepName name) {
    return name.part("count")
        .on(Chains.after(rows, rows.map(new SinkMeter(result), rows.getType())));
  }

  @Override
  public void open(OpenContext context) {
    MetricGroup metrics = getRuntimeContext().getMetricGroup().addGroup(JobIncidents.METRIC_GROUP);
    rows = RecordCount.WRITTEN.counter(getRuntimeContext());
    windows = metrics.counter("windowsOut");
    metrics.gauge("columnsPerWindow", () -> columns);
    census = new Census(result.expansion());
  }

  @Override
  public Row map(Row row) {
    if (result.isEnd(row)) {
      columns = census.columns().headings().size();
      census = new Census(result.expansion());
      windows.inc();
    } else {
      rows.inc();
      if (result.inTables()) {
        census.add(row);
      }
    }
    return row;
  }
}
