package io.pplflink.internal.sink;

import io.pplflink.internal.flink.Chains;
import io.pplflink.internal.flink.DeadLetters;
import io.pplflink.internal.flink.JobIncidents;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.output.window.SinkMetrics;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.table.Census;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.metrics.Counter;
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
    RichMapFunction<Row, Row> meter =
        DeadLetters.areIn(result.expansion().layout())
            ? new OfDeadLetters()
            : new SinkMeter(result);
    return name.part("count").on(Chains.after(rows, rows.map(meter, rows.getType())));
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

  /** The same metric, but no part of the summary, which counts these as dead. */
  private static final class OfDeadLetters extends RichMapFunction<Row, Row> {
    private static final long serialVersionUID = 1;
    private transient Counter letters;

    @Override
    public void open(OpenContext context) {
      letters =
          getRuntimeContext()
              .getMetricGroup()
              .addGroup(JobIncidents.METRIC_GROUP)
              .counter("recordsOut");
    }

    @Override
    public Row map(Row letter) {
      letters.inc();
      return letter;
    }
  }
}
