package io.pplflink.internal.table.format;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.table.type.TableRecord;
import io.pplflink.internal.value.JsonOutput;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.table.connector.RuntimeConverter;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.data.RowData;
import org.jspecify.annotations.Nullable;

/** Writes the rows of a {@code ppl-json} table as JSON objects, with {@code _MAP} spread out. */
final class PplJsonSerializer implements SerializationSchema<RowData> {
  private static final long serialVersionUID = 1;
  private static final Layout ALL_KEYS = Layout.of(Schema.OPEN, Requirement.ALL);

  private final List<String> columns;
  private final DynamicTableSink.DataStructureConverter converter;
  private transient @Nullable Map<String, FieldAccess> paths;

  PplJsonSerializer(List<String> columns, DynamicTableSink.DataStructureConverter converter) {
    this.columns = List.copyOf(columns);
    this.converter = converter;
  }

  @Override
  public void open(SerializationSchema.InitializationContext context) {
    // Asking the filesystem connector's context for its class loader throws.
    converter.open(RuntimeConverter.Context.create(getClass().getClassLoader()));
    paths = new LinkedHashMap<>();
    for (String column : columns) {
      if (column.contains(".")) {
        paths.put(column, new FieldAccess(ALL_KEYS, column));
      }
    }
  }

  @Override
  public byte[] serialize(RowData cells) {
    Row row = ALL_KEYS.newRow();
    var external = (org.apache.flink.types.Row) requireNonNull(converter.toExternal(cells));
    Map<String, @Nullable Object> fields = TableRecord.fields(external, columns);
    fields.forEach((key, value) -> ALL_KEYS.put(row, key, value));
    // A column such as `http.status` goes back into the object that it was read from.
    requireNonNull(paths)
        .forEach(
            (column, access) -> {
              Object value = ALL_KEYS.get(row, column);
              if (value != MISSING) {
                ALL_KEYS.put(row, column, MISSING);
                access.set(row, value);
              }
            });
    return JsonOutput.ISO.text(ALL_KEYS.fields(row)).getBytes(UTF_8);
  }
}
