package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.metrics.RecordCount;
import io.pplflink.internal.runtime.stage.StageErrorReporter;
import io.pplflink.internal.runtime.watermark.SavedWatermark;
import java.util.function.Consumer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Gives each record of a source to the queries that want it, and runs their steps up to their first
 * shuffles. It shares the source's task, so rows and their records' texts pass as they are.
 */
public final class FanOutOperator extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<Row, Row> {
  private static final long serialVersionUID = 1;

  private final String label;
  private final Branch.Fork fork;
  private final Limits limits;
  private final boolean endless;
  private final @Nullable LiveQueries live;

  private transient SavedWatermark watermark;
  private transient QueryOutlets outlets;
  private transient CurrentRow current;
  private transient Counter filtered;
  private transient RowSink planned;
  private transient @Nullable LiveRunner liveRunner;

  public FanOutOperator(
      String label, Branch.Fork fork, Limits limits, boolean endless, @Nullable LiveQueries live) {
    this.label = label;
    this.fork = fork;
    this.limits = limits;
    this.endless = endless;
    this.live = live;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    watermark = new SavedWatermark(context, endless);
    if (live != null) {
      liveRunner = new LiveRunner(live, fork, limits, context, getRuntimeContext(), this::open);
    }
  }

  @Override
  public void open() throws Exception {
    super.open();
    outlets = new QueryOutlets(getRuntimeContext(), output);
    current = new CurrentRow(label);
    filtered = RecordCount.FILTERED.counter(getRuntimeContext());
    planned = FinalFailures.of(new ForkRunner(fork, limits, this::open));
    if (liveRunner != null) {
      liveRunner.start(getProcessingTimeService());
    }
  }

  @Override
  public void processElement(StreamRecord<Row> element) {
    Row row = element.getValue();
    long before = outlets.given();
    current.set(row, fork.layout());
    planned.accept(row);
    if (liveRunner != null) {
      liveRunner.accept(row);
    }
    if (outlets.given() == before) {
      filtered.inc();
    }
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    watermark.advance(mark.getTimestamp());
    super.processWatermark(mark);
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    watermark.snapshot();
    if (liveRunner != null) {
      liveRunner.snapshot();
    }
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(liveRunner, super::close);
  }

  private RowSink open(Branch branch, Layout input) {
    if (branch instanceof Branch.Shared shared) {
      return ForkRunner.compile(
          shared,
          input,
          outlets.sharedErrors(current),
          new ForkRunner(shared.next(), limits, this::open));
    }
    return open((Branch.Own) branch, input, reason -> {});
  }

  private RowSink open(Branch.Own branch, Layout input, Consumer<String> overLimit) {
    StageErrorReporter errors = outlets.errorsOf(branch.exit().query(), current, overLimit);
    RowSink exit = outlets.into(branch.exit(), branch.stage().output());
    return ForkRunner.compile(
        branch,
        input,
        errors,
        row -> {
          if (errors.isInTime(row, branch.windows(), watermark.get())) {
            exit.accept(row);
          }
        });
  }
}
