package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.EncodedBytes;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.state.StateTtl;
import io.pplflink.internal.runtime.state.WaitingRows;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.value.ValueCodec;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalLong;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Feeds groups that never end to a processor, in event-time order. A row that the watermark has
 * passed already, or that has no time, is not lost: it takes its turn when it comes. Nor do the
 * last rows of a quiet topic, which no watermark passes, wait for ever.
 */
public final class RunningGroupFunction extends KeyedGroupFunction {
  private static final long serialVersionUID = 1;

  private final String label;
  private final ProcessorFactory processors;
  private final StateTtlConfig ttl;
  private final long maxWait;

  private transient WaitingRows rows;
  private transient ValueState<Long> nextDue;
  private transient ValueState<byte[]> suspended;
  private transient GroupProcessor.Resumable processor;

  // The last sign of life: when a row came to this task, or the watermark was seen to have moved.
  private transient long lastActive;
  private transient long lastWatermark;

  public RunningGroupFunction(
      OperatorName name, ProcessorFactory processors, StateTtlConfig ttl, Duration maxWait) {
    label = name.label();
    this.processors = processors;
    this.ttl = ttl;
    this.maxWait = maxWait.toMillis();
  }

  @Override
  public void open(OpenContext context) {
    RuntimeContext runtime = getRuntimeContext();
    rows = new WaitingRows(runtime, "rows");
    nextDue = runtime.getState(new ValueStateDescriptor<>("next-due", Types.LONG));
    suspended = runtime.getState(StateTtl.value("suspended", EncodedBytes.TYPE, ttl));
    if (!(processors.open(new JobErrorReporter(runtime), out::emit)
        instanceof GroupProcessor.Resumable resumable)) {
      throw new IllegalStateException(
          "'" + label + "' was planned on an endless input, but needs its end");
    }
    processor = resumable;
    lastActive = System.currentTimeMillis();
  }

  @Override
  public void processElement(
      EncodedRow encoded,
      KeyedProcessFunction<ByteKey, EncodedRow, Row>.Context context,
      Collector<Row> collector)
      throws Exception {
    TimerService timers = context.timerService();
    lastActive = timers.currentProcessingTime();
    if (encoded.due <= timers.currentWatermark()) {
      resume(collector);
      processor.accept(encoded.input(), encoded.open());
      suspend();
      return;
    }
    rows.add(encoded);
    Long next = nextDue.value();
    if (next == null || encoded.due < next) {
      if (next == null) {
        checkForSilence(timers);
      } else {
        timers.deleteEventTimeTimer(next);
      }
      wakeAt(encoded.due, timers);
    }
  }

  @Override
  public void onTimer(
      long time,
      KeyedProcessFunction<ByteKey, EncodedRow, Row>.OnTimerContext context,
      Collector<Row> collector)
      throws Exception {
    TimerService timers = context.timerService();
    if (timers.currentWatermark() != lastWatermark) {
      lastWatermark = timers.currentWatermark();
      lastActive = timers.currentProcessingTime();
    }
    Long due = nextDue.value();
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      release(lastWatermark, timers, collector);
    } else if (due != null && timers.currentProcessingTime() - lastActive < maxWait) {
      checkForSilence(timers);
    } else if (due != null) {
      timers.deleteEventTimeTimer(due);
      release(EncodedRow.AT_THE_END, timers, collector);
    }
  }

  private void release(long upTo, TimerService timers, Collector<Row> collector) throws Exception {
    resume(collector);
    OptionalLong next = rows.release(upTo, processor::accept);
    suspend();
    if (next.isPresent()) {
      wakeAt(next.getAsLong(), timers);
    } else {
      nextDue.clear();
    }
  }

  /** At a whole second, so that the checks of one key fall together. */
  private void checkForSilence(TimerService timers) {
    if (maxWait > 0) {
      timers.registerProcessingTimeTimer(((lastActive + maxWait) / 1000 + 1) * 1000);
    }
  }

  private void wakeAt(long due, TimerService timers) throws IOException {
    nextDue.update(due);
    timers.registerEventTimeTimer(due);
  }

  private void resume(Collector<Row> collector) throws IOException {
    out.connect(collector);
    byte[] state = suspended.value();
    if (state != null) {
      processor.resume(ValueCodec.decode(state));
    }
  }

  private void suspend() throws IOException {
    suspended.update(ValueCodec.encode(processor.suspend()));
  }
}
