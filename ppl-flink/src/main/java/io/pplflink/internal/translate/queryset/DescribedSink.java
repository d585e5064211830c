package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.sink.Destination;
import java.io.Serializable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.jspecify.annotations.Nullable;

/** What the planner has to know of the sink of live queries. It cannot be written. */
record DescribedSink(
    String name,
    String describe,
    boolean needsTables,
    WindowLayout layout,
    boolean needsIds,
    @Nullable Duration window,
    Map<String, Type> fields)
    implements Destination, Serializable {
  /** One that can take rows one by one gets them so, whatever its layout. */
  static DescribedSink of(SinkSettings sink) {
    Destination real = sink.destination();
    return new DescribedSink(
        sink.name(),
        real.describe(),
        real.needsTables(),
        real.needsTables() ? real.layout() : WindowLayout.PARTS,
        real.needsIds(),
        sink.window(),
        new LinkedHashMap<>(sink.fields()));
  }

  SinkSettings settings() {
    return new SinkSettings(name, this, window, false, fields);
  }

  @Override
  public boolean commits() {
    return false;
  }

  @Override
  public boolean takesChanges() {
    return false;
  }

  @Override
  public void writeDeadLetters(DataStream<Row> letters, OperatorName operator) {
    throw new IllegalStateException(describe + " is only described here");
  }
}
