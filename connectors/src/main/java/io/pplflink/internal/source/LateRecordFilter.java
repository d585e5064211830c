package io.pplflink.internal.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Provenance;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.metrics.RecordCount;
import io.pplflink.internal.runtime.metrics.SourceMeter;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.stage.StageErrorReporter;
import io.pplflink.internal.runtime.watermark.SavedWatermark;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.window.Windows;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stage that follows a source of decoded records, and turns away the records that are late
 * for their first window. That is decided here, where their text and their origin are still known.
 */
public final class LateRecordFilter extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<DecodedRecord, Row> {
  private static final long serialVersionUID = 1;

  private final Stage stage;
  private final @Nullable Windows windows;

  private transient JobErrorReporter errors;
  private transient SourceMeter meter;
  private transient Counter tombstones;
  private transient RowSink deadLetters;
  private transient RowSink steps;
  private transient StageErrorReporter ofRecord;
  private transient @Nullable Provenance record;
  private transient SavedWatermark watermark;
  private transient StreamRecord<Row> admitted;

  public LateRecordFilter(Stage stage, @Nullable Windows windows) {
    this.stage = stage;
    this.windows = windows;
  }

  /** The stage's rows. With no windows, no record is late. */
  public static SingleOutputStreamOperator<Row> of(
      OperatorName source,
      DataStream<DecodedRecord> decodedRecords,
      Stage stage,
      @Nullable Windows windows) {
    OperatorName name = source.part("admit");
    return name.on(
        Chains.after(
            decodedRecords,
            decodedRecords.transform(
                name.label(), RowType.INSTANCE, new LateRecordFilter(stage, windows))));
  }

  @Override
  public void open() throws Exception {
    super.open();
    admitted = new StreamRecord<>(DecodedRecord.NOTHING);
    errors = new JobErrorReporter(getRuntimeContext());
    meter = new SourceMeter(getRuntimeContext());
    tombstones = RecordCount.TOMBSTONES.counter(getRuntimeContext());
    deadLetters =
        errors.counting(letter -> output.collect(DeadLetters.TAG, new StreamRecord<>(letter)));
    ofRecord =
        new StageErrorReporter(
            errors,
            () -> requireNonNull(record).origin(),
            () -> requireNonNull(record).text(),
            meter.watching(deadLetters));
    steps = FinalFailures.of(stage.open(ofRecord, meter.watching(this::admit)));
  }

  @Override
  public void processElement(StreamRecord<DecodedRecord> element) {
    DecodedRecord decoded = element.getValue();
    switch (decoded.kind()) {
      case RECORD -> {
        record = decoded.provenance();
        ofRecord.nextRecord();
        meter.pass(decoded.row(), steps);
      }
      case FILTERED -> meter.filteredEarly();
      case MALFORMED -> errors.report(ErrorReporter.Kind.MALFORMED, decoded.provenance()::text);
      case SET_ASIDE -> {
        meter.withheld();
        deadLetters.accept(decoded.row());
      }
      case TOMBSTONE -> {
        meter.withheld();
        tombstones.inc();
      }
    }
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    watermark.advance(mark.getTimestamp());
    super.processWatermark(mark);
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    watermark = new SavedWatermark(context, windows != null);
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    watermark.snapshot();
  }

  private void admit(Row row) {
    if (ofRecord.isInTime(row, windows, watermark.get())) {
      output.collect(admitted.replace(row));
    }
  }
}
