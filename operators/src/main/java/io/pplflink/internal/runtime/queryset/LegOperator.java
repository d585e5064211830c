package io.pplflink.internal.runtime.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.stage.StageErrorReporter;
import java.util.Map;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Runs on each row the steps that its query has after a shuffle. */
public final class LegOperator extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<Row, Row> {
  private static final long serialVersionUID = 1;

  private final String label;
  private final @Nullable Leg only;
  private final Shuffles shuffles;

  private transient QueryOutlets outlets;
  private transient CurrentRow current;
  private transient @Nullable RowSink onlySteps;
  private transient Shuffles.Opened<RowSink> steps;

  private LegOperator(String label, @Nullable Leg only, Shuffles shuffles) {
    this.label = label;
    this.only = only;
    this.shuffles = shuffles;
  }

  /** For the tagged rows of a shared shuffle. They leave through side outputs. */
  public static SingleOutputStreamOperator<Row> after(
      OperatorName name, DataStream<Row> rows, Shuffles shuffles) {
    return new LegOperator(name.label(), null, shuffles).on(name, rows);
  }

  /** For the result of a query that has operators of its own. */
  public static SingleOutputStreamOperator<Row> after(
      OperatorName name, DataStream<Row> rows, Leg leg) {
    return new LegOperator(name.label(), leg, new Shuffles(Map.of(), null)).on(name, rows);
  }

  private SingleOutputStreamOperator<Row> on(OperatorName name, DataStream<Row> rows) {
    return name.on(Chains.after(rows, rows.transform(label, RowType.INSTANCE, this)));
  }

  @Override
  public void open() throws Exception {
    super.open();
    outlets = new QueryOutlets(getRuntimeContext(), output);
    current = new CurrentRow(label);
    onlySteps = only == null ? null : open(only);
    steps = shuffles.open(shuffle -> open(shuffle.next()));
  }

  @Override
  public void processElement(StreamRecord<Row> element) {
    Row row = element.getValue();
    requireNonNull(onlySteps == null ? steps.of(row) : onlySteps).accept(row);
  }

  private RowSink open(Leg leg) {
    StageErrorReporter errors = outlets.errorsOf(leg.exit().query(), current, reason -> {});
    var intoFrame = new Reshape(leg.input(), leg.stage().frame());
    RowSink stage = leg.stage().open(errors, outlets.into(leg.exit(), leg.stage().output()));
    return FinalFailures.of(
        row -> {
          current.set(row, leg.input());
          errors.nextRecord();
          stage.accept(intoFrame.copy(row));
        });
  }
}
