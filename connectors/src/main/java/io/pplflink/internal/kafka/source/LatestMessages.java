package io.pplflink.internal.kafka.source;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.source.DecodedRecord;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Keeps the last message of each key, and decodes it: at the end, or whenever it is replaced. */
final class LatestMessages extends KeyedProcessFunction<String, Row, DecodedRecord> {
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
      KeyedProcessFunction<String, Row, DecodedRecord>.Context context,
      Collector<DecodedRecord> out)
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
      KeyedProcessFunction<String, Row, DecodedRecord>.OnTimerContext context,
      Collector<DecodedRecord> out)
      throws IOException {
    decode(latest.value(), out);
    latest.clear();
  }

  private void decode(@Nullable Row message, Collector<DecodedRecord> out) {
    if (message != null && !StoredMessages.isTombstone(message)) {
      decoder.decode(StoredMessages.message(message), out);
    }
  }

  private record Retracting(Collector<DecodedRecord> out) implements Collector<DecodedRecord> {
    @Override
    public void collect(DecodedRecord decoded) {
      if (decoded.kind() == DecodedRecord.Kind.RECORD) {
        decoded.row().retracted = true;
        out.collect(decoded);
      }
    }

    @Override
    public void close() {}
  }
}
