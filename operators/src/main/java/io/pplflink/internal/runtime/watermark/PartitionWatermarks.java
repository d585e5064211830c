package io.pplflink.internal.runtime.watermark;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.step.Stage;
import java.util.function.LongSupplier;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;

/**
 * The watermarks of rows that come from no broker, with a task or a split in place of a partition.
 * Those of a topic are a {@code SourceWatermark}.
 */
public final class PartitionWatermarks<T> implements WatermarkGenerator<T> {
  private static final long SILENCE_AFTER_A_JUMP_MILLIS = 2000;

  private final long lateness;
  private final long idleAfter;
  private final PartitionTime time;
  private final LongSupplier clock;

  private boolean heard;
  private boolean idle;
  private long silentSince;

  /** The clock stands still while the task cannot take rows for back pressure. */
  PartitionWatermarks(PartitionProgress progress, PartitionTime time, LongSupplier clock) {
    lateness = progress.lateness().toMillis();
    idleAfter = progress.idle().isZero() ? Long.MAX_VALUE : progress.idle().toMillis();
    this.time = time;
    this.clock = clock;
    silentSince = clock.getAsLong();
  }

  /** With no timestamp assigner. */
  public static <T> WatermarkStrategy<T> of(PartitionProgress progress) {
    return context ->
        new PartitionWatermarks<>(
            progress,
            new PartitionTime(progress.maxFuture(), System::currentTimeMillis),
            context.getInputActivityClock()::relativeTimeMillis);
  }

  /** For records in the frame of the stage that follows. */
  public static WatermarkStrategy<Row> ofRows(PartitionProgress progress, Stage stage) {
    return PartitionWatermarks.<Row>of(progress)
        .withTimestampAssigner(
            context -> {
              var time = new RecordTime(stage);
              return (row, stamp) -> time.of(row);
            });
  }

  /** A task that gives only rows with no time is as good as silent: no window waits for those. */
  @Override
  public void onEvent(T record, long eventTime, WatermarkOutput output) {
    heard |= time.see(eventTime);
  }

  @Override
  public void onPeriodicEmit(WatermarkOutput output) {
    long now = clock.getAsLong();
    if (heard) {
      heard = false;
      silentSince = now;
      output.markActive();
    } else if (idle) {
      return;
    }
    idle = now - silentSince >= idleAfter;
    if (idle || now - silentSince >= SILENCE_AFTER_A_JUMP_MILLIS) {
      time.seeSilence();
    }
    if (time.reached() != Row.NO_TIME) {
      output.emitWatermark(new Watermark(time.reached() - lateness - 1));
    }
    if (idle) {
      output.markIdle();
    }
  }
}
