package io.pplflink.internal.table.connector;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.table.type.TableTypes;
import io.pplflink.internal.table.type.TableValues;
import io.pplflink.internal.value.JsonOutput;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.table.connector.RuntimeConverter;
import org.apache.flink.table.connector.source.DynamicTableSource.DataStructureConverter;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.RowKind;
import org.jspecify.annotations.Nullable;

/** Fills a table's columns from the fields of their names, and {@code _MAP} with the rest. */
final class ColumnFiller extends RichMapFunction<Row, RowData> {
  private static final long serialVersionUID = 1;

  private final Schema schema;
  private final Layout layout;
  private final DataType table;
  private final DataStructureConverter converter;

  private transient List<String> names;
  private transient List<DataType> types;
  private transient List<FieldAccess> fields;
  private transient ErrorReporter errors;

  ColumnFiller(Schema schema, Layout layout, DataType table, DataStructureConverter converter) {
    this.schema = schema;
    this.layout = layout;
    this.table = table;
    this.converter = converter;
  }

  @Override
  public void open(OpenContext context) {
    converter.open(RuntimeConverter.Context.create(getRuntimeContext().getUserCodeClassLoader()));
    names = DataType.getFieldNames(table);
    types = table.getChildren();
    fields = names.stream().map(name -> new FieldAccess(layout, name)).toList();
    errors = new JobErrorReporter(getRuntimeContext());
  }

  @Override
  public RowData map(Row row) {
    var cells =
        new org.apache.flink.types.Row(
            row.retracted ? RowKind.DELETE : RowKind.INSERT, names.size());
    for (int i = 0; i < names.size(); i++) {
      cells.setField(
          i,
          names.get(i).equals(TableTypes.MAP_COLUMN)
              ? rest(row, types.get(i).getChildren().get(1))
              : cell(names.get(i), value(row, i), types.get(i)));
    }
    return (RowData) requireNonNull(converter.toInternal(cells));
  }

  private @Nullable Object value(Row row, int column) {
    Object value = fields.get(column).get(row);
    return value != MISSING ? value : schema.filled().contains(names.get(column)) ? row.fill : null;
  }

  private Map<String, @Nullable Object> rest(Row row, DataType type) {
    Map<String, @Nullable Object> others = layout.fields(row);
    others.keySet().removeIf(key -> names.contains(key) || Names.isHidden(key));
    others.replaceAll((key, value) -> cell(key, value, type));
    return others;
  }

  private @Nullable Object cell(String name, @Nullable Object value, DataType type) {
    Object cell = value == null ? null : TableValues.object(value, type, ZoneOffset.UTC);
    if (cell == null && !type.getLogicalType().isNullable()) {
      throw FinalFailures.ending(
          PplException.runtime(
              "the column '"
                  + name
                  + "' is "
                  + type
                  + ", and a row has "
                  + JsonOutput.PLAIN.text(value),
              null));
    } else if (cell == null && value != null) {
      errors.failedConversion("the column '" + name + "'", type.toString(), value);
    }
    return cell;
  }
}
