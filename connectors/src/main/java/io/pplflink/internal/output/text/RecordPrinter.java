package io.pplflink.internal.output.text;

import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.column.ColumnOrder;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.RawValue;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows each row by itself, with just the fields that it has. For one thread. */
public final class RecordPrinter {
  private static final String DELETED = "_deleted";

  private final ColumnOrder fields;

  public RecordPrinter(ColumnExpansion expansion) {
    fields = new ColumnOrder(expansion);
  }

  /** The row's fields, in column order; and {@code _deleted} if it takes back an earlier row. */
  public Map<String, @Nullable Object> of(Row row) {
    Map<String, @Nullable Object> record = fields(row);
    if (row.retracted) {
      record.put(DELETED, true);
    }
    return record;
  }

  /** The row's fields, in column order. */
  public Map<String, @Nullable Object> fields(Row row) {
    Map<String, @Nullable Object> record = new LinkedHashMap<>();
    fields.forEach(
        row,
        (column, value) ->
            record.put(column.place.name(), column.place.show(RawValue.built(value))));
    return record;
  }

  /** Writes the JSON of {@link #of}, without building the values that are still raw. */
  public void write(Row row, JsonOutput json, ByteWriter out) {
    if (row.retracted) {
      json.write(out, of(row));
      return;
    }
    out.write('{');
    int first = out.length();
    fields.forEach(
        row,
        (column, value) -> {
          column.writeJsonKey(out, out.length() > first);
          if (value instanceof RawJson raw && !column.place.asText()) {
            raw.writeJson(out);
          } else {
            column.writeJsonValue(column.place.show(RawValue.built(value)), json, out);
          }
        });
    out.write('}');
  }
}
