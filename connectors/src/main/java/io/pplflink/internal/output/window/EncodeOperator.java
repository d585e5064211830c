package io.pplflink.internal.output.window;

import io.pplflink.internal.row.Row;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;

/**
 * Runs a {@link BlockSender} in the task that makes the rows. It has no state: what it holds leaves
 * ahead of each barrier, and of the watermark that closes its window.
 */
final class EncodeOperator extends AbstractStreamOperator<WindowMessage>
    implements OneInputStreamOperator<Row, WindowMessage>, BoundedOneInput {
  static final OutputTag<WindowMessage> SUMMARIES =
      new OutputTag<>("summaries", WindowMessage.TYPE);

  private static final long serialVersionUID = 1;

  private final WindowShape shape;
  private final Shards shards;
  private final boolean batch;
  private transient BlockSender sender;

  EncodeOperator(WindowShape shape, Shards shards, boolean batch) {
    this.shape = shape;
    this.shards = shards;
    this.batch = batch;
  }

  @Override
  public void open() throws Exception {
    super.open();
    sender =
        new BlockSender(
            shape,
            batch ? shards : shards.seenFrom(getRuntimeContext().getTaskInfo()),
            rows -> output.collect(new StreamRecord<>(rows)),
            summary -> output.collect(SUMMARIES, new StreamRecord<WindowMessage>(summary)));
  }

  @Override
  public void processElement(StreamRecord<Row> element) {
    sender.add(element.getValue());
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (shape.endless() || mark.getTimestamp() == Long.MAX_VALUE) {
      sender.flush(mark.getTimestamp());
      super.processWatermark(mark);
    }
  }

  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    // Windows close without waiting for a task that is idle.
    sender.flushAll();
    super.processWatermarkStatus(status);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    sender.flushAll();
  }

  @Override
  public void endInput() {
    sender.flushAll();
  }
}
