package io.pplflink.internal.runtime.join;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.group.ProcessorFactory;
import io.pplflink.internal.runtime.group.WindowGroupFunction;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.syntax.Join;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows that are near in time. A plain inner join gives a pair as soon as both rows are there;
 * any other waits until the watermark shows that a row has met all that it can.
 */
final class IntervalJoin extends WindowGroupFunction {
  private static final long serialVersionUID = 1;

  private final JoinLogic logic;
  private final long within;
  private final long sliceLength;
  private final List<Layout> inputs;
  private final ProcessorFactory processors;

  private transient RowsByTime rights;
  private transient RowsByTime lefts;
  private transient GroupProcessor processor;
  private transient boolean muted;

  IntervalJoin(
      OperatorName name,
      JoinLogic logic,
      long within,
      List<Layout> inputs,
      ProcessorFactory processors) {
    super(name, true);
    this.logic = logic;
    this.within = within;
    this.inputs = inputs;
    this.processors = processors;
    sliceLength = Math.max(1, within);
  }

  @Override
  public void open(OpenContext context) throws Exception {
    super.open(context);
    rights = new RowsByTime(getRuntimeContext(), "right", sliceLength);
    lefts = new RowsByTime(getRuntimeContext(), "left", sliceLength);
    processor =
        processors.open(
            errors,
            row -> {
              if (!muted) {
                out.emit(row);
              }
            });
  }

  @Override
  protected void hold(EncodedRow encoded, TimerService timers) throws Exception {
    Row row = encoded.open();
    int side = encoded.input();
    if (row.time == Row.NO_TIME) {
      processor.accept(side, row);
      processor.finish();
      return;
    }
    boolean left = side == JoinLogic.LEFT;
    RowsByTime own = left ? lefts : rights;
    if (own.add(row)) {
      timers.registerEventTimeTimer(expiry(own.sliceOf(row.time)));
    }
    if (isPrompt()) {
      List<Row> others = near(left ? rights : lefts, row.time, Long.MAX_VALUE);
      replay(left ? others : List.of(row), left ? List.of(row) : others, true);
    } else if (left || logic.keepsUnmatchedRight()) {
      timers.registerEventTimeTimer(row.time + within);
    }
  }

  @Override
  protected void closeAt(long watermark) throws Exception {
    long time = watermark - within;
    // With no condition beside the key, every pair that is near matches, so the first will do.
    boolean allMatch = logic.residual() == null;
    List<Row> dueLefts = isPrompt() ? List.of() : lefts.between(time, time, Long.MAX_VALUE);
    if (!dueLefts.isEmpty()) {
      replay(near(rights, time, allMatch ? logic.mostMatches() : Long.MAX_VALUE), dueLefts, true);
    }
    List<Row> dueRights =
        logic.keepsUnmatchedRight() ? rights.between(time, time, Long.MAX_VALUE) : List.of();
    if (!dueRights.isEmpty()) {
      replay(dueRights, near(lefts, time, allMatch ? 1 : Long.MAX_VALUE), false);
    }
    long slice = Math.floorDiv(watermark - 2 * within, sliceLength);
    if (expiry(slice) == watermark) {
      rights.remove(slice);
      lefts.remove(slice);
    }
  }

  @Override
  protected Map<String, @Nullable Object> remains(Row row, int input) {
    return inputs.get(input).fields(row);
  }

  private boolean isPrompt() {
    return logic.kind() == Join.Kind.INNER && logic.max() == 0;
  }

  /** When the last row that a slice's rows can meet has had its turn. */
  private long expiry(long slice) {
    return (slice + 1) * sliceLength - 1 + 2 * within;
  }

  /** Gives either what the left rows make, or the right rows that none of them matched. */
  private void replay(List<Row> rightRows, List<Row> leftRows, boolean forLefts) {
    muted = !forLefts;
    StreamJoins.replay(processor, rightRows, leftRows);
    muted = forLefts;
    processor.finish();
    muted = false;
  }

  private List<Row> near(RowsByTime side, long time, long most) throws Exception {
    return side.between(time - within, time + within, most);
  }
}
