package io.pplflink.internal.generated;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.stage.StageFunction;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.value.Times;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Rows that the query itself gives.
 *
 * @param records the fields of the rows, which come round again if {@code count} is greater
 */
public record GeneratedSource(
    String name, Schema schema, List<Map<String, @Nullable Object>> records, long count)
    implements RowSource.Local, Serializable {
  static final String MAKE_RESULTS = "makeresults";

  private static final String TIME = "@timestamp";

  /** Rows that hold only a time. */
  public static GeneratedSource at(LocalDateTime time, long count) {
    return new GeneratedSource(
        MAKE_RESULTS,
        Schema.EMPTY.assign(TIME, BasicType.TIMESTAMP),
        List.of(Map.of(TIME, time)),
        count);
  }

  @Override
  public String describe() {
    return "the rows of " + name;
  }

  @Override
  public List<String> timeFields() {
    return DEFAULT_TIME_FIELDS.stream().filter(schema::mayHaveKey).toList();
  }

  @Override
  public boolean isBounded() {
    return true;
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
    Layout frame = reading.stage().frame();
    // A sequence cannot be empty.
    DataStream<Row> rows =
        env.fromSequence(0, count)
            .uid(reading.id())
            .name(name())
            .filter(number -> number < count)
            .uid(reading.id() + "-count")
            .map(number -> row(number, frame), RowType.INSTANCE)
            .uid(reading.id() + "-rows");
    return StageFunction.apply(
        new OperatorName(reading.id() + "-stage", name()), rows, frame, reading.stage());
  }

  @Override
  public void read(
      ReadRequest reading, ErrorReporter errors, RowSink out, BooleanSupplier wantsMore) {
    RowSink stage = reading.stage().open(errors, out);
    for (long number = 0; number < count && wantsMore.getAsBoolean(); number++) {
      stage.accept(row(number, reading.stage().frame()));
    }
  }

  private Row row(long number, Layout frame) {
    Map<String, @Nullable Object> fields = records.get((int) (number % records.size()));
    Row row = frame.newRow();
    fields.forEach((key, value) -> frame.put(row, key, value));
    row.order = OrderKeys.at(number);
    LocalDateTime time =
        DEFAULT_TIME_FIELDS.stream()
            .filter(fields::containsKey)
            .findFirst()
            .map(key -> Times.read(fields.get(key)))
            .orElse(null);
    row.time = time == null ? Row.NO_TIME : Times.toMillis(time);
    return row;
  }
}
