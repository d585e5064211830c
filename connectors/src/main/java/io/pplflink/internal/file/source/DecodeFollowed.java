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
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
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
 * Decodes the blocks of a followed file and runs its stage, with the watermarks of one partition of
 * a topic. They move only between blocks, so a task that is held back never seems silent.
 */
final class DecodeFollowed extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<Block, Row> {
  private static final long serialVersionUID = 1;

  // News of waking must reach every task before the next watermark does.
  private static final long WAKING_MILLIS = 2000;

  private final FileSettings settings;
  private final ReadRequest reading;
  private transient BlockDecoder decoder;
  private transient WatermarkGenerator<Row> generator;
  private transient WatermarkOutput marks;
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
    marks = new Marks();
    generator =
        PartitionWatermarks.<Row>of(settings.progress())
            .createWatermarkGenerator(new Clocks(getMetricGroup()));
    decoder =
        new BlockDecoder(
            settings,
            timed(),
            errors,
            new SourceMeter(getRuntimeContext()),
            errors.counting(letter -> output.collect(DeadLetters.TAG, new StreamRecord<>(letter))),
            this::admit);
  }

  @Override
  public void processElement(StreamRecord<Block> element) {
    Block block = element.getValue();
    if (!block.isEmpty()) {
      try {
        decoder.decode(block, () -> true);
      } catch (PplException e) {
        // The record will be just as malformed after a restart.
        throw new SuppressRestartsException(e);
      }
    }
    generator.onPeriodicEmit(marks);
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
    if (decoder.errors().isInTime(row, reading.windows(), watermark)) {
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
        marks.markActive();
        generator.onEvent(row, time.of(row), marks);
        if (row.order != null) {
          row.order = OrderKeys.then(OrderKeys.at(row.time), row.order);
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
