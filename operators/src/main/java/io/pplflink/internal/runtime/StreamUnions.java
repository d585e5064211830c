package io.pplflink.internal.runtime;

import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/** Mixes streams. */
public final class StreamUnions {
  /** The first watermark of streams that {@link #of(OperatorName, List, List)} has mixed. */
  public static final long LOADED = Long.MIN_VALUE + 1;

  private StreamUnions() {}

  @SuppressWarnings("unchecked") // Flink's union takes generic varargs.
  public static <T> DataStream<T> of(DataStream<T> first, DataStream<T> second) {
    return first.union(second);
  }

  /**
   * Mixes streams of which some end while the others last. No watermark passes until those have
   * ended; from then on the watermarks are the others', and at least {@link #LOADED}.
   */
  public static <T> DataStream<T> of(
      OperatorName name, List<DataStream<T>> lasting, List<DataStream<T>> ending) {
    DataStream<T> main = lasting.stream().reduce(StreamUnions::of).orElseThrow();
    return ending.stream()
        .reduce(StreamUnions::of)
        .<DataStream<T>>map(
            beside ->
                name.on(
                    main.connect(beside).transform(name.label(), main.getType(), new Beside<T>())))
        .orElse(main);
  }

  /**
   * In a plain union, the last watermark of an input that has ended could be the only one left when
   * the other falls idle, and would close every window for good.
   */
  private static final class Beside<T> extends AbstractStreamOperator<T>
      implements TwoInputStreamOperator<T, T, T> {
    private static final long serialVersionUID = 1;

    private long watermark = LOADED;
    private boolean idle;
    private boolean secondEnded;

    @Override
    public void processElement1(StreamRecord<T> element) {
      output.collect(element);
    }

    @Override
    public void processElement2(StreamRecord<T> element) {
      output.collect(element);
    }

    @Override
    public void processWatermark1(Watermark mark) {
      watermark = Math.max(watermark, mark.getTimestamp());
      if (secondEnded) {
        output.emitWatermark(mark);
      }
    }

    @Override
    public void processWatermark2(Watermark mark) {
      if (mark.getTimestamp() == Long.MAX_VALUE && !secondEnded) {
        secondEnded = true;
        output.emitWatermark(new Watermark(watermark));
        if (idle) {
          output.emitWatermarkStatus(WatermarkStatus.IDLE);
        }
      }
    }

    @Override
    protected void processWatermarkStatus(WatermarkStatus status, int input) {
      if (input == 0) {
        idle = status.isIdle();
        if (secondEnded) {
          output.emitWatermarkStatus(status);
        }
      }
    }
  }
}
