package io.pplflink.internal.sink;

import io.pplflink.internal.flink.Chains;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.output.window.SinkMetrics;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.table.Census;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Counts the rows that reach a sink one by one. */
final class SinkMeter extends RichMapFunction<Row, Row> {
  private final Result result;
  private transient SinkMetrics metrics;
  private transient Census census;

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
    metrics = new SinkMetrics(getRuntimeContext());
    census = new Census(result.expansion());
  }

  @Override
  public Row map(Row row) {
    if (result.isEnd(row)) {
      metrics.countWindow(census.columns().headings().size());
      census = new Census(result.expansion());

    } else {
      metrics.countRows(1);
      if (result.inTables()) {
        census.add(row);
      }
    }
    return row;
  }
}
