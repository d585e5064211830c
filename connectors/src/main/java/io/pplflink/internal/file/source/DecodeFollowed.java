package io.pplflink.internal.file.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.metrics.SourceMeter;
import io.pplflink.internal.runtime.watermark.PartitionWatermarks;
import io.pplflink.internal.runtime.watermark.RecordTime;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.Keys;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.clock.RelativeClock;
import org.apache.flink.util.clock.SystemClock;

/**
 * Decodes the blocks of followed files and runs their stage. Each file has the watermarks of a
 * partition of a topic. They move only between blocks, so a task that is held back never seems
 * silent.
 */
final class DecodeFollowed extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<FollowedBlock, Row> {
  private static final long serialVersionUID = 1;

  // News of waking must reach every task before the next watermark does.
  private static final long WAKING_MILLIS = 2000;

  private final FileSettings settings;
  private final ReadRequest reading;
  private transient FollowedDecoders decoders;
  private transient FileWatermarks watermarks;

  /** The file whose block is being decoded. */
  private String file = FollowPositions.ONLY;

  private transient ListState<Long> savedWatermark;
  private long watermark = Long.MIN_VALUE;

  DecodeFollowed(FileSettings settings, ReadRequest reading) {
    this.settings = settings;
    this.reading = reading;
  }

  /** Flink forgets watermarks at a restart, and closed windows must stay closed. */
  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    savedWatermark =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("watermark", Types.LONG));
    savedWatermark.get().forEach(saved -> watermark = saved);
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    savedWatermark.update(List.of(watermark));
  }

  @Override
  public void open() throws Exception {
    super.open();
    var errors = new JobErrorReporter(getRuntimeContext());
    var meter = new SourceMeter(getRuntimeContext());
    WatermarkStrategy<Row> strategy = PartitionWatermarks.of(settings.progress());
    watermarks =
        new FileWatermarks(
            () -> strategy.createWatermarkGenerator(new Clocks(getMetricGroup())), new Marks());
    RowSink deadLetters =
        errors.counting(letter -> output.collect(DeadLetters.TAG, new StreamRecord<>(letter)));
    decoders =
        new FollowedDecoders(
            name -> new BlockDecoder(settings, timed(), errors, meter, deadLetters, this::admit));
  }

  @Override
  public void processElement(StreamRecord<FollowedBlock> element) {
    FollowedBlock next = element.getValue();
    file = next.name();
    if (!next.gone()) {
      watermarks.add(file);
    }
    try {
      decoders.decode(next, () -> true);
    } catch (PplException e) {
      // The record will be just as malformed after a restart.
      throw new SuppressRestartsException(e);
    }
    if (next.gone()) {
      watermarks.remove(file);
    }
    watermarks.emit();
  }

  /** The reading, with a first step that sees the time of each record, filtered out or not. */
  private ReadRequest timed() {
    Stage stage = reading.stage();
    Requirement needed = reading.needed().withTime(true);
    List<Stage.Resolved> steps = new ArrayList<>(stage.steps());
    steps.add(0, new Stage.Resolved(new SeeTime(), needed));
    return new ReadRequest(
        reading.id(),
        needed,
        new Stage(stage.frame(), steps, stage.output(), stage.limits()),
        reading.windows());
  }

  private void admit(Row row) {
    if (decoders.errors().isInTime(row, reading.windows(), watermark)) {
      output.collect(new StreamRecord<>(row));
    }
  }

  private final class SeeTime implements Step {
    @Override
    public Requirement needs(Requirement after) {
      return after.withTime(true);
    }

    @Override
    public RowSink compile(Requirement after, RowContext context, RowSink next) {
      var time = new RecordTime(reading.stage());
      return row -> {
        watermarks.see(file, row, time.of(row));
        if (row.order != null) {
          byte[] place =
              file.equals(FollowPositions.ONLY)
                  ? row.order
                  : OrderKeys.then(Keys.of(file), row.order);
          row.order = OrderKeys.then(OrderKeys.at(row.time), place);
        }
        next.accept(row);
      };
    }
  }

  private final class Marks implements WatermarkOutput {
    private boolean idle;
    private long heldUntil = Long.MIN_VALUE;
    private long given = Long.MIN_VALUE;
    private long due = Long.MIN_VALUE;

    @Override
    public void emitWatermark(org.apache.flink.api.common.eventtime.Watermark mark) {
      due = mark.getTimestamp();
      if (SystemClock.getInstance().relativeTimeMillis() >= heldUntil) {
        release();
      }
    }

    @Override
    public void markIdle() {
      release();
      idle = true;
      output.emitWatermarkStatus(WatermarkStatus.IDLE);
    }

    @Override
    public void markActive() {
      if (idle) {
        idle = false;
        heldUntil = SystemClock.getInstance().relativeTimeMillis() + WAKING_MILLIS;
        output.emitWatermarkStatus(WatermarkStatus.ACTIVE);
      }
    }

    private void release() {
      if (due > given) {
        given = due;
        watermark = Math.max(watermark, due);
        output.emitWatermark(new Watermark(due));
      }
    }
  }

  private record Clocks(MetricGroup metrics) implements WatermarkGeneratorSupplier.Context {
    @Override
    public MetricGroup getMetricGroup() {
      return metrics;
    }

    @Override
    public RelativeClock getInputActivityClock() {
      return SystemClock.getInstance();
    }
  }
}
