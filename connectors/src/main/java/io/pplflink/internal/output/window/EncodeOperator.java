package io.pplflink.internal.output.window;

import io.pplflink.internal.row.Row;
import java.util.function.Function;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;

/**
 * Runs a {@link WindowRouter} in the task that makes the rows. It has no state: what it holds
 * leaves ahead of each barrier, and of the watermark that closes its window.
 */
abstract class EncodeOperator<T> extends AbstractStreamOperator<T>
    implements OneInputStreamOperator<Row, T>, BoundedOneInput {
  static final OutputTag<WindowMessage> SUMMARIES =
      new OutputTag<>("summaries", WindowMessage.TYPE);

  private static final long serialVersionUID = 1;

  final WindowShape shape;
  private final Shards shards;
  private final boolean batch;
  private transient WindowRouter router;

  private EncodeOperator(WindowShape shape, Shards shards, boolean batch) {
    this.shape = shape;
    this.shards = shards;
    this.batch = batch;
  }

  /** Gives blocks, and their {@link #SUMMARIES}. */
  static final class ToBlocks extends EncodeOperator<WindowMessage> {
    private static final long serialVersionUID = 1;

    ToBlocks(WindowShape shape, Shards shards, boolean batch) {
      super(shape, shards, batch);
    }

    @Override
    Function<WindowBounds, WindowBuffer> buffers() {
      return new BlockBuffers(
          shape,
          rows -> output.collect(new StreamRecord<>(rows)),
          summary -> output.collect(SUMMARIES, new StreamRecord<WindowMessage>(summary)));
    }
  }

  /** Gives JSON Lines. */
  static final class ToLines extends EncodeOperator<LineBlock> {
    private static final long serialVersionUID = 1;

    ToLines(WindowShape shape, Shards shards) {
      super(shape, shards, false);
    }

    @Override
    Function<WindowBounds, WindowBuffer> buffers() {
      return LineBlock.buffers(shape, lines -> output.collect(new StreamRecord<>(lines)));
    }
  }

  abstract Function<WindowBounds, WindowBuffer> buffers();

  @Override
  public void open() throws Exception {
    super.open();
    router =
        new WindowRouter(
            shape, batch ? shards : shards.seenFrom(getRuntimeContext().getTaskInfo()), buffers());
  }

  @Override
  public void processElement(StreamRecord<Row> element) {
    router.add(element.getValue());
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (shape.endless() || mark.getTimestamp() == Long.MAX_VALUE) {
      router.flush(mark.getTimestamp());
      super.processWatermark(mark);
    }
  }

  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    // Windows close without waiting for a task that is idle.
    router.flushAll();
    super.processWatermarkStatus(status);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    router.flushAll();
  }

  @Override
  public void endInput() {
    router.flushAll();
  }
}
