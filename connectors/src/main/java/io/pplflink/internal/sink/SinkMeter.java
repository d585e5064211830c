package io.pplflink.internal.sink;

import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.window.SinkMetrics;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import java.util.function.Function;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Counts the rows that reach a sink one by one. */
public final class SinkMeter extends RichMapFunction<Row, Row> {
  private final ResultShape result;
  private transient SinkMetrics metrics;
  private transient Function<Row, RowSink> meters;

  private SinkMeter(ResultShape result) {
    this.result = result;
  }

  /** The same rows, in the same tasks, counted. */
  public static DataStream<Row> on(DataStream<Row> rows, ResultShape result, OperatorName name) {
    RichMapFunction<Row, Row> meter =
        DeadLetters.areIn(result.expansion().layout())
            ? new OfDeadLetters()
            : new SinkMeter(result);
    return name.part("count").on(Chains.after(rows, rows.map(meter, rows.getType())));
  }

  @Override
  public void open(OpenContext context) {
    metrics = new SinkMetrics(getRuntimeContext());
    meters =
        result.perQuery(
            shape -> shape.inTables() ? new OfTables(shape) : row -> metrics.countRows(1));
  }

  @Override
  public Row map(Row row) {
    meters.apply(row).accept(row);
    return row;
  }

  private final class OfTables implements RowSink {
    private final ResultShape shape;
    private ColumnCollector collector;

    OfTables(ResultShape shape) {
      this.shape = shape;
      collector = new ColumnCollector(shape.expansion());
    }

    @Override
    public void accept(Row row) {
      if (shape.isEnd(row)) {
        metrics.countWindow(collector.columns().headings().size());
        collector = new ColumnCollector(shape.expansion());
      } else {
        metrics.countRows(1);
        collector.add(row);
      }
    }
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
              .addGroup(JobErrorReporter.METRIC_GROUP)
              .counter("recordsOut");
    }

    @Override
    public Row map(Row letter) {
      letters.inc();
      return letter;
    }
  }
}
