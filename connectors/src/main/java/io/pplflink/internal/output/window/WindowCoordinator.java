package io.pplflink.internal.output.window;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.state.WaitingRows;
import io.pplflink.internal.runtime.window.ClosedWindows;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * The one place that decides which rows a window has. It sees only summaries: it merges their
 * columns, and when the window closes it releases their blocks to be written.
 */
final class WindowCoordinator extends KeyedProcessFunction<ByteKey, WindowMessage, WindowMessage>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final WindowShape shape;
  private final Shards shards;
  private final String writers;
  private transient ClosedWindows closed;

  // Two lists of summaries, so that a window's batches are appended and never rewritten.
  private transient ValueState<WindowMessage> columns;
  private transient ListState<WindowMessage> batches;

  /** Version 0.1.0 kept the rows themselves in this operator. */
  private transient WaitingRows releasedFormat;

  /** What it knows of blocks goes by the name of the writers that have them. */
  WindowCoordinator(WindowShape shape, Shards shards, String writers) {
    this.shape = shape;
    this.shards = shards;
    this.writers = writers;
  }

  @Override
  public void open(OpenContext context) {
    RuntimeContext runtime = getRuntimeContext();
    columns =
        runtime.getState(new ValueStateDescriptor<>(writers + "-columns", WindowMessage.TYPE));
    batches =
        runtime.getListState(new ListStateDescriptor<>(writers + "-batches", WindowMessage.TYPE));
    releasedFormat = new WaitingRows(runtime, "rows");
  }

  @Override
  public void processElement(
      WindowMessage message,
      KeyedProcessFunction<ByteKey, WindowMessage, WindowMessage>.Context context,
      Collector<WindowMessage> out)
      throws Exception {
    var summary = (WindowMessage.Summary) message;
    long due = summary.window().due();
    if (closed.isLate(due, context.timerService().currentWatermark())) {
      for (WindowMessage.Batch batch : summary.batches()) {
        out.collect(
            new WindowMessage.Release(
                summary.window(),
                List.of(batch),
                summary.columns(),
                WindowMessage.Release.LATE,
                0));
      }
    } else if (add(summary)) {
      context.timerService().registerEventTimeTimer(due);
    }
  }

  @Override
  public void onTimer(
      long time,
      KeyedProcessFunction<ByteKey, WindowMessage, WindowMessage>.OnTimerContext context,
      Collector<WindowMessage> out)
      throws Exception {
    closed.close(time);
    sendReleasedFormat(out);
    if (!(columns.value() instanceof WindowMessage.Summary whole)) {
      return;
    }
    SortedMap<Integer, List<WindowMessage.Batch>> byShard = new TreeMap<>();
    for (WindowMessage summary : batches.get()) {
      for (WindowMessage.Batch batch : ((WindowMessage.Summary) summary).batches()) {
        byShard.computeIfAbsent(batch.shard(), shard -> new ArrayList<>()).add(batch);
      }
    }
    int part = 0;
    for (List<WindowMessage.Batch> ofShard : byShard.values()) {
      out.collect(
          new WindowMessage.Release(
              whole.window(), ofShard, whole.columns(), part++, byShard.size()));
    }
    columns.clear();
    batches.clear();
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    closed = new ClosedWindows(context, getRuntimeContext().getTaskInfo(), shape.endless());
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    closed.snapshot();
  }

  /** True if it is the window's first. */
  private boolean add(WindowMessage.Summary summary) throws Exception {
    WindowMessage before = columns.value();
    byte[] merged = summary.columns();
    if (before instanceof WindowMessage.Summary earlier) {
      var collector = shape.collectorOf(summary.window());
      collector.merge(earlier.columns());
      collector.merge(merged);
      merged = collector.toBytes();
    }
    columns.update(new WindowMessage.Summary(summary.window(), List.of(), merged));
    batches.add(new WindowMessage.Summary(summary.window(), summary.batches(), new byte[0]));
    return before == null;
  }

  private void sendReleasedFormat(Collector<WindowMessage> out) throws Exception {
    List<WindowMessage.Summary> summaries = new ArrayList<>();
    var router = new AtomicReference<WindowRouter>();
    releasedFormat.release(
        Long.MAX_VALUE,
        (input, row) -> {
          if (router.get() == null) {
            router.set(
                new WindowRouter(
                    shape, shards, new BlockBuffers(shape, out::collect, summaries::add)));
          }
          requireNonNull(router.get()).add(row);
        });
    if (router.get() != null) {
      requireNonNull(router.get()).flushAll();
    }
    for (WindowMessage.Summary summary : summaries) {
      add(summary);
    }
  }
}
