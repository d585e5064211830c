package io.pplflink.internal.table.type;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import java.io.Serializable;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a result as rows of a Flink table: a column for each field that the query names, and
 * {@code _MAP} for the others if there can be any.
 */
public final class TableShape implements Serializable {
  private static final long serialVersionUID = 1;

  private final Schema schema;
  private final Layout layout;
  private final Map<String, Part.Column> columns = new LinkedHashMap<>();
  private final Map<String, DataType> types = new LinkedHashMap<>();
  private final KeySet mapped;

  public TableShape(Schema schema, Layout layout) {
    this.schema = schema;
    this.layout = layout;
    List<KeySet> others = new ArrayList<>();
    for (Part part : schema.parts()) {
      if (part instanceof Part.Spread spread) {
        spread.listed().forEach(name -> add(new Part.Column(name, BasicType.ANY, false, true)));
        others.add(spread.keys());
      } else if (part instanceof Part.Column column && !Names.isHidden(column.name())) {
        if (column.always() || schema.spreads().isEmpty()) {
          add(column);
        } else {
          others.add(Glob.exactly(column.name()));
        }
      }
    }
    mapped = KeySet.anyOf(others);
    if (!mapped.isNone() && types.put(TableTypes.MAP_COLUMN, TableTypes.MAP) != null) {
      throw PplException.semantic("the field '_MAP' has the name of the column for other fields")
          .withHint("rename it at the end of the query");
    }
  }

  /** Flink takes no finer timestamp for one. */
  public void makeTimeAttribute(String column) {
    types.put(column, DataTypes.TIMESTAMP(3));
  }

  /** A {@code ROW} of the columns. */
  public DataType rowType() {
    return DataTypes.ROW(
        types.entrySet().stream()
            .map(column -> DataTypes.FIELD(column.getKey(), column.getValue()))
            .toList());
  }

  /** A row of the {@link #rowType}. A missing field is NULL, and JSON's null a variant null. */
  public org.apache.flink.types.Row convert(Row row) {
    var result = new org.apache.flink.types.Row(types.size());
    int position = 0;
    for (Part.Column column : columns.values()) {
      result.setField(position++, cell(row, column));
    }
    if (!mapped.isNone()) {
      Map<String, @Nullable Object> others = layout.fields(row);
      others.keySet().removeIf(key -> columns.containsKey(key) || !mapped.contains(key));
      result.setField(position, TableValues.dynamicMap(others));
    }
    return result;
  }

  private void add(Part.Column column) {
    columns.putIfAbsent(column.name(), column);
    types.putIfAbsent(column.name(), TableTypes.dataType(column.type()));
  }

  private @Nullable Object cell(Row row, Part.Column column) {
    Object value = layout.get(row, column.name());
    if (value == null) {
      return column.isStatic() || !column.type().isUnknown() ? null : TableValues.dynamic(null);
    } else if (value == MISSING) {
      value = schema.filled().contains(column.name()) ? row.fill : null;
    }
    DataType type = requireNonNull(types.get(column.name()));
    return value == null ? null : TableValues.object(value, type, ZoneOffset.UTC);
  }
}
