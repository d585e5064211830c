package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/**
 * Runs a {@link ShuffleSender} before a shuffle. It has no state: whatever the sender holds leaves
 * ahead of the barrier or the watermark that it would otherwise fall behind.
 */
public final class SendOperator extends AbstractStreamOperator<EncodedRow>
    implements OneInputStreamOperator<Row, EncodedRow>, BoundedOneInput {
  private static final long serialVersionUID = 1;
  private static final long PROMPT_MILLIS = 200;

  private final ShuffleSender.Factory factory;
  private final boolean prompt;

  private transient ShuffleSender sender;
  private transient boolean ended;
  private transient boolean flushScheduled;

  private SendOperator(ShuffleSender.Factory factory, boolean prompt) {
    this.factory = factory;
    this.prompt = prompt;
  }

  /** The encoded rows of some rows; if {@code prompt}, none is held for more than a moment. */
  public static DataStream<EncodedRow> send(
      OperatorName name, DataStream<Row> rows, ShuffleSender.Factory factory, boolean prompt) {
    return name.on(
        Chains.after(
            rows,
            rows.transform(
                name.label(), EncodedRowType.INSTANCE, new SendOperator(factory, prompt))));
  }

  @Override
  public void open() throws Exception {
    super.open();
    sender =
        factory.open(
            new JobErrorReporter(getRuntimeContext()),
            encoded -> output.collect(new StreamRecord<>(encoded)));
  }

  @Override
  public void processElement(StreamRecord<Row> element) {
    sender.add(element.getValue());
    if (prompt && !flushScheduled) {
      flushScheduled = true;
      var clock = getProcessingTimeService();
      var unused =
          clock.registerTimer(clock.getCurrentProcessingTime() + PROMPT_MILLIS, time -> flushAll());
    }
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() == EncodedRow.AT_THE_END) {
      endInput();
    } else {
      sender.flush(mark.getTimestamp());
    }
    super.processWatermark(mark);
  }

  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    // Windows close without waiting for a task that is idle.
    flushAll();
    super.processWatermarkStatus(status);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    flushAll();
  }

  @Override
  public void endInput() {
    if (!ended) {
      ended = true;
      sender.endInput();
    }
    flushAll();
  }

  private void flushAll() {
    flushScheduled = false;
    sender.flush(EncodedRow.AT_THE_END);
  }
}
