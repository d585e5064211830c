package io.pplflink.internal.table.type;

import io.pplflink.internal.schema.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** Reads a row of a Flink table as the record that it stands for. */
public final class TableRecord {
  private TableRecord() {}

  /**
   * The fields of a row with these columns. NULL is missing, the entries of {@code _MAP} are fields
   * like the others, and a column beats an entry of its name.
   */
  public static Map<String, @Nullable Object> fields(Row row, List<String> columns) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    Map<?, ?> others = Map.of();
    for (int i = 0; i < columns.size(); i++) {
      Object cell = row.getField(i);
      if (columns.get(i).equals(TableTypes.MAP_COLUMN) && cell instanceof Map<?, ?> map) {
        others = map;
      } else if (cell != null) {
        fields.put(columns.get(i), TableValues.value(cell));
      }
    }
    // Flink's maps have no order, and output should not change from run to run.
    SortedMap<String, @Nullable Object> sorted = new TreeMap<>(Names.ORDER);
    others.forEach(
        (key, value) -> {
          if (key != null && value != null && !fields.containsKey(key.toString())) {
            sorted.put(key.toString(), TableValues.value(value));
          }
        });
    fields.putAll(sorted);
    return fields;
  }
}
