package io.pplflink.internal.source.kafka;

import io.pplflink.internal.flink.RowType;
import io.pplflink.internal.row.Row;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Keeps the last message of each key, and decodes it: at the end, or whenever it is replaced. */
final class LatestMessages extends KeyedProcessFunction<String, Row, Arrival> {
  private static final long serialVersionUID = 1;

  private final MessageDecoder decoder;
  private final boolean following;

  private transient ValueState<Row> latest;

  LatestMessages(MessageDecoder decoder, boolean following) {
    this.decoder = decoder;
    this.following = following;
  }

  @Override
  public void open(OpenContext context) {
    latest = getRuntimeContext().getState(new ValueStateDescriptor<>("latest", RowType.INSTANCE));
  }

  @Override
  public void processElement(
      Row message,
      KeyedProcessFunction<String, Row, Arrival>.Context context,
      Collector<Arrival> out)
      throws IOException {
    Row before = latest.value();
    if (before != null && StoredMessages.offset(before) > StoredMessages.offset(message)) {
      return;
    }
    // While the table is loading, a tombstone must stay to stop older messages that come after it.
    boolean loaded = context.timerService().currentWatermark() == Long.MAX_VALUE;
    latest.update(following && loaded && StoredMessages.isTombstone(message) ? null : message);
    if (following) {
      decode(before, new Retracting(out));
      decode(message, out);
    } else if (before == null) {
      context.timerService().registerEventTimeTimer(Long.MAX_VALUE);
    }
  }

  @Override
  public void onTimer(
      long time,
      KeyedProcessFunction<String, Row, Arrival>.OnTimerContext context,
      Collector<Arrival> out)
      throws IOException {
    decode(latest.value(), out);
    latest.clear();
  }

  private void decode(@Nullable Row message, Collector<Arrival> out) {
    if (message != null && !StoredMessages.isTombstone(message)) {
      decoder.decode(StoredMessages.message(message), out);
    }
  }

  private record Retracting(Collector<Arrival> out) implements Collector<Arrival> {
    @Override
    public void collect(Arrival arrival) {
      if (arrival.kind() == Arrival.Kind.RECORD) {
        arrival.row().retracted = true;
        out.collect(arrival);
      }
    }

    @Override
    public void close() {}
  }
}
