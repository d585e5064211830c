package io.pplflink.internal.runtime.watermark;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.step.window.Windows;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Holds watermarks back to the earliest time that a row which is still to come can have. */
public final class HeldWatermarks extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<Row, Row> {
  private static final long serialVersionUID = 1;

  private final List<Windows> windows;
  private final long delay;

  private long last = Long.MIN_VALUE;

  private HeldWatermarks(List<Windows> windows, long delay) {
    this.windows = windows;
    this.delay = delay;
  }

  /** For rows that come up to {@code delay} milliseconds after their time. */
  public static DataStream<Row> by(OperatorName name, DataStream<Row> rows, long delay) {
    return new HeldWatermarks(List.of(), delay).after(name, rows);
  }

  /** For rows that come when one of these windows closes. None may be sessions. */
  public static DataStream<Row> before(
      OperatorName name, DataStream<Row> rows, List<Windows> windows) {
    return new HeldWatermarks(windows, 0).after(name, rows);
  }

  @Override
  public void processElement(StreamRecord<Row> element) {
    output.collect(element);
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    long time = mark.getTimestamp();
    long held = time == Long.MAX_VALUE || time <= StreamUnions.LOADED ? time : hold(time);
    if (held > last) {
      last = held;
      super.processWatermark(new Watermark(held));
    }
  }

  private long hold(long watermark) {
    return windows.stream()
            .mapToLong(open -> firstStart(open, watermark + 1) - 1)
            .min()
            .orElse(watermark)
        - delay;
  }

  private static long firstStart(Windows windows, long time) {
    return windows instanceof Windows.Fixed fixed
        ? fixed.firstEnd(time) - fixed.size()
        : ((Windows.Calendar) windows).start(time);
  }

  private DataStream<Row> after(OperatorName name, DataStream<Row> rows) {
    return name.on(Chains.after(rows, rows.transform(name.label(), RowType.INSTANCE, this)));
  }
}
