package io.pplflink.internal.datastream;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import io.pplflink.internal.value.JavaValues;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.jspecify.annotations.Nullable;

/** Turns rows into the maps that a user's job goes on with. */
public final class RecordStream extends RichMapFunction<Row, Map<String, @Nullable Object>> {
  private static final long serialVersionUID = 1;

  private final ColumnExpansion expansion;
  private transient RecordPrinter records;

  private RecordStream(ColumnExpansion expansion) {
    this.expansion = expansion;
  }

  @SuppressWarnings("unchecked") // A class has no type arguments.
  public static DataStream<Map<String, @Nullable Object>> of(
      DataStream<Row> rows, ColumnExpansion expansion, String idPrefix) {
    var type =
        new OpaqueType<>(
            (Class<Map<String, @Nullable Object>>) (Class<?>) Map.class, new RecordSerializer());
    return new OperatorName(idPrefix + "/records", "records")
        .on(Chains.after(rows, rows.map(new RecordStream(expansion), type)));
  }

  @Override
  public void open(OpenContext context) {
    records = new RecordPrinter(expansion);
  }

  @Override
  public Map<String, @Nullable Object> map(Row row) {
    return JavaValues.objects(records.of(row));
  }
}
