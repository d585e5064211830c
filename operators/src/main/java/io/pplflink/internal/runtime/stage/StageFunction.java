package io.pplflink.internal.runtime.stage;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.metrics.RecordCount;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.value.JsonOutput;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Runs a stage on rows that come from another operator. A row that a step gives up on leaves
 * through the side output {@link DeadLetters#TAG}.
 */
public final class StageFunction extends ProcessFunction<Row, Row> {
  private static final long serialVersionUID = 1;

  private final String label;
  private final Layout input;
  private final Stage stage;
  private final boolean ofRecords;
  private final CollectorAdapter<Row> out = new CollectorAdapter<>();

  private transient Reshape intoFrame;
  private transient RowSink steps;
  private transient StageErrorReporter errors;
  private transient List<Row> deadLetters;
  private transient @Nullable Row current;

  private transient Counter filtered;
  private transient boolean gaveRow;

  private StageFunction(String label, Layout input, Stage stage, boolean ofRecords) {
    this.ofRecords = ofRecords;
    this.label = label;
    this.input = input;
    this.stage = stage;
  }

  /** The stage's rows, for rows in the {@code input} layout. */
  public static DataStream<Row> apply(
      OperatorName name, DataStream<Row> rows, Layout input, Stage stage) {
    return apply(name, rows, input, stage, false);
  }

  /** The same. If the rows are {@code ofRecords}, those that it drops count as filtered. */
  public static DataStream<Row> apply(
      OperatorName name, DataStream<Row> rows, Layout input, Stage stage, boolean ofRecords) {
    if (stage.steps().isEmpty() && input.equals(stage.output())) {
      return rows;
    }
    return name.on(
        Chains.after(
            rows,
            rows.process(
                new StageFunction(name.label(), input, stage, ofRecords), RowType.INSTANCE)));
  }

  @Override
  public void open(OpenContext context) {
    intoFrame = new Reshape(input, stage.frame());
    deadLetters = new ArrayList<>();
    var counted = new JobErrorReporter(getRuntimeContext());
    errors =
        new StageErrorReporter(
            counted,
            () -> label,
            () -> JsonOutput.PLAIN.text(input.fields(requireNonNull(current))),
            counted.counting(deadLetters::add));
    filtered = RecordCount.FILTERED.counter(getRuntimeContext());
    steps =
        FinalFailures.of(
            stage.open(
                errors,
                row -> {
                  gaveRow = true;
                  out.emit(row);
                }));
  }

  @Override
  public void processElement(
      Row row, ProcessFunction<Row, Row>.Context context, Collector<Row> collector) {
    out.connect(collector);
    current = row;
    gaveRow = false;
    errors.nextRecord();
    steps.accept(intoFrame.copy(row));
    if (!deadLetters.isEmpty()) {
      deadLetters.forEach(letter -> context.output(DeadLetters.TAG, letter));
      deadLetters.clear();
    } else if (ofRecords && !gaveRow) {
      filtered.inc();
    }
  }
}
