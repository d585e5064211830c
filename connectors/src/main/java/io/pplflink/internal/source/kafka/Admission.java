package io.pplflink.internal.source.kafka;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.flink.Chains;
import io.pplflink.internal.flink.DeadLetters;
import io.pplflink.internal.flink.FinalFailures;
import io.pplflink.internal.flink.JobIncidents;
import io.pplflink.internal.flink.RecordCount;
import io.pplflink.internal.flink.RowType;
import io.pplflink.internal.flink.SourceMeter;
import io.pplflink.internal.flink.StageIncidents;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.row.Incidents;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.stage.Stage;
import io.pplflink.internal.window.Windows;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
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
 * Runs the stage that follows a Kafka source, and turns away the records that are late for their
 * first window. That is decided here, where their text and their origin are still known.
 */
final class Admission extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<Arrival, Row> {
  private static final long serialVersionUID = 1;

  private final Stage stage;
  private final @Nullable Windows windows;

  private transient JobIncidents incidents;
  private transient SourceMeter meter;
  private transient Counter tombstones;
  private transient RowSink deadLetters;
  private transient RowSink steps;
  private transient StageIncidents ofRecord;
  private transient Arrival.@Nullable Provenance record;
  private transient @Nullable ListState<Long> savedWatermarks;
  private transient StreamRecord<Row> admitted;
  private long watermark = Long.MIN_VALUE;

  Admission(Stage stage, @Nullable Windows windows) {
    this.stage = stage;
    this.windows = windows;
  }

  /** The stage's rows. With no windows, no record is late. */
  static SingleOutputStreamOperator<Row> of(
      StepName source, DataStream<Arrival> arrivals, Stage stage, @Nullable Windows windows) {
    StepName name = source.part("admit");
    return name.on(
        Chains.after(
            arrivals,
            arrivals.transform(name.label(), RowType.INSTANCE, new Admission(stage, windows))));
  }

  @Override
  public void open() throws Exception {
    super.open();
    admitted = new StreamRecord<>(Arrival.NOTHING);
    incidents = new JobIncidents(getRuntimeContext());
    meter = new SourceMeter(getRuntimeContext());
    tombstones = RecordCount.TOMBSTONES.counter(getRuntimeContext());
    deadLetters =
        incidents.counting(letter -> output.collect(DeadLetters.TAG, new StreamRecord<>(letter)));
    ofRecord =
        new StageIncidents(
            incidents,
            () -> requireNonNull(record).origin(),
            () -> requireNonNull(record).text(),
            meter.watching(deadLetters));
    steps = FinalFailures.of(stage.open(ofRecord, meter.watching(this::admit)));
  }

  @Override
  public void processElement(StreamRecord<Arrival> element) {
    Arrival arrival = element.getValue();
    switch (arrival.kind()) {
      case RECORD -> {
        record = arrival.provenance();
        ofRecord.nextRecord();
        meter.pass(arrival.row(), steps);
      }
      case MALFORMED -> incidents.report(Incidents.Kind.MALFORMED, arrival.provenance()::text);
      case SET_ASIDE -> {
        meter.withheld();
        deadLetters.accept(arrival.row());
      }
      case TOMBSTONE -> {
        meter.withheld();
        tombstones.inc();
      }
    }
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    watermark = Math.max(watermark, mark.getTimestamp());
    super.processWatermark(mark);
  }

  /** Flink forgets watermarks at a restart. Windows had closed up to that of the slowest reader. */
  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    if (windows != null) {
      savedWatermarks =
          context
              .getOperatorStateStore()
              .getUnionListState(new ListStateDescriptor<>("watermarks", Types.LONG));
      watermark =
          StreamSupport.stream(savedWatermarks.get().spliterator(), false)
              .min(Long::compare)
              .orElse(Long.MIN_VALUE);
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    if (savedWatermarks != null) {
      savedWatermarks.update(List.of(watermark));
    }
  }

  private void admit(Row row) {
    if (ofRecord.isInTime(row, windows, watermark)) {
      output.collect(admitted.replace(row));
    }
  }
}
