package io.pplflink.internal.runtime.session;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.group.WindowGroupFunction;
import io.pplflink.internal.runtime.serializer.EncodedBytes;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/**
 * Holds rows until their session has closed. Time is cut into slices as long as the gap: the rows
 * of a slice are all in one session, which can only go on into the slices next to it.
 */
final class SessionFunction extends WindowGroupFunction {
  private static final long serialVersionUID = 1;

  private final Layout layout;
  private final long gap;

  // By the slice's number: the times of its first and last rows, and how many rows it has.
  private transient MapState<Long, Tuple3<Long, Long, Long>> slices;
  private transient MapState<Tuple2<Long, Long>, byte[]> rows;

  SessionFunction(OperatorName name, boolean endless, Layout layout, long gap) {
    super(name, endless);
    this.layout = layout;
    this.gap = gap;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    super.open(context);
    slices =
        getRuntimeContext()
            .getMapState(
                new MapStateDescriptor<>(
                    "slices", Types.LONG, Types.TUPLE(Types.LONG, Types.LONG, Types.LONG)));
    rows =
        getRuntimeContext()
            .getMapState(
                new MapStateDescriptor<>(
                    "rows", Types.TUPLE(Types.LONG, Types.LONG), EncodedBytes.TYPE));
  }

  @Override
  protected void hold(EncodedRow encoded, TimerService timers) throws Exception {
    long time = encoded.due;
    long number = Math.floorDiv(time, gap);
    Slice old = slice(number);
    if (old == null || time > old.last()) {
      if (old != null) {
        timers.deleteEventTimeTimer(old.last() + gap - 1);
      }
      timers.registerEventTimeTimer(time + gap - 1);
    }
    Slice before = old == null ? new Slice(time, time, 0) : old;
    rows.put(Tuple2.of(number, before.rows()), encoded.row);
    slices.put(
        number,
        Tuple3.of(
            Math.min(before.first(), time), Math.max(before.last(), time), before.rows() + 1));
  }

  @Override
  protected void closeAt(long time) throws Exception {
    long end = time + 1;
    long lastSlice = Math.floorDiv(end - gap, gap);
    if (goesOnAfter(lastSlice)) {
      return;
    }
    long firstSlice = lastSlice;
    while (goesOnAfter(firstSlice - 1)) {
      firstSlice--;
    }
    long start = requireNonNull(slice(firstSlice)).first();
    for (long number = firstSlice; number <= lastSlice; number++) {
      long count = requireNonNull(slice(number)).rows();
      for (long i = 0; i < count; i++) {
        Row row = RowCodec.decode(rows.get(Tuple2.of(number, i)));
        rows.remove(Tuple2.of(number, i));
        row.windowStart = start;
        row.windowEnd = end;
        out.emit(row);
      }
      slices.remove(number);
    }
  }

  @Override
  protected Map<String, @Nullable Object> remains(Row row, int input) {
    return layout.fields(row);
  }

  private boolean goesOnAfter(long number) throws Exception {
    Slice slice = slice(number);
    Slice next = slice(number + 1);
    return slice != null && next != null && next.first() - slice.last() < gap;
  }

  private @Nullable Slice slice(long number) throws Exception {
    Tuple3<Long, Long, Long> saved = slices.get(number);
    return saved == null ? null : new Slice(saved.f0, saved.f1, saved.f2);
  }

  private record Slice(long first, long last, long rows) {}
}
