package io.pplflink.internal.table;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.table.type.TableTypes;
import io.pplflink.internal.table.type.TableValues;
import io.pplflink.internal.table.type.Variants;
import io.pplflink.internal.unstable.FlinkRelease;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.jspecify.annotations.Nullable;

/** Fills the columns of a table from records, and {@code _MAP} with the rest. For one thread. */
public final class TableDecoder {
  private static final Set<String> SHOW_FAULTS =
      Set.of(RecordDecoder.RAW, RecordDecoder.ERROR, TableTypes.MAP_COLUMN);

  private final ZoneId zone;
  private final Set<String> declared = new HashSet<>();
  private final List<Column> columns = new ArrayList<>();
  private final int width;
  private final int mapPosition;
  private final Layout layout;
  private final RecordDecoder decoder;
  private org.apache.flink.types.Row cells;

  /** A declared column, and its position among the produced ones or -1. */
  private record Column(String name, DataType type, FieldAccess access, int position) {}

  /** A decoder of the {@code produced} columns of a table. */
  public TableDecoder(
      RecordSettings settings,
      Limits limits,
      DataType table,
      List<String> produced,
      ErrorReporter errors) {
    zone = settings.zone();
    width = produced.size();
    cells = new org.apache.flink.types.Row(width);
    mapPosition = produced.indexOf(TableTypes.MAP_COLUMN);
    declared.addAll(DataType.getFieldNames(table));
    declared.remove(TableTypes.MAP_COLUMN);
    // A column that is not produced is still checked wherever the result could show its fault.
    boolean checksAll =
        settings.onMalformed() == OnMalformed.FAIL
            || produced.stream().anyMatch(SHOW_FAULTS::contains);
    List<String> read =
        declared.stream().filter(name -> checksAll || produced.contains(name)).toList();
    Requirement named = Requirement.of(read.toArray(String[]::new));
    Requirement needed = mapPosition < 0 ? named : named.plus(Glob.ALL);
    layout = Layout.of(Schema.OPEN, needed);
    for (DataTypes.Field field : DataType.getFields(table)) {
      String name = field.getName();
      if (read.contains(name)) {
        var access = new FieldAccess(layout, name);
        columns.add(new Column(name, field.getDataType(), access, produced.indexOf(name)));
      }
    }
    var malformed = new MalformedRecords(errors, () -> "a ppl-json table", letter -> {});
    decoder = new RecordDecoder(settings, needed, layout, limits, malformed);
    decoder.alsoCheck(this::fillColumns);
  }

  public void decode(byte[] message, Consumer<org.apache.flink.types.Row> out) {
    decoder.decodeMessage(message, Row.NO_TIME, row -> out.accept(complete(row)));
  }

  /** Says why the first value that cannot take its column's type is NULL. */
  private @Nullable String fillColumns(Row row) {
    cells = new org.apache.flink.types.Row(width);
    String fault = null;
    for (Column column : columns) {
      if (!fill(column, row) && fault == null) {
        String type = column.type.getLogicalType().asSummaryString();
        fault = RecordDecoder.typeFault(column.name, type, column.access.get(row));
      }
    }
    return fault;
  }

  private boolean fill(Column column, Row row) {
    Object value = column.access.get(row);
    Object cell = null;
    if (value == null
        && FlinkRelease.HAS_VARIANT
        && column.type.getLogicalType().is(LogicalTypeRoot.VARIANT)) {
      cell = Variants.of(null);
    } else if (value != null && value != MISSING) {
      cell = TableValues.object(value, column.type, zone);
    }
    if (column.position >= 0) {
      cells.setField(column.position, cell);
    }
    return cell != null || value == null || value == MISSING;
  }

  private org.apache.flink.types.Row complete(Row row) {
    // A malformed record gets _raw and _error only after its columns have been checked.
    if (layout.get(row, RecordDecoder.RAW) != MISSING
        || layout.get(row, RecordDecoder.ERROR) != MISSING) {
      columns.forEach(column -> fill(column, row));
    }
    if (mapPosition >= 0) {
      Map<String, @Nullable Object> others = layout.fields(row);
      others.keySet().removeAll(declared);
      cells.setField(mapPosition, TableValues.dynamicMap(others));
    }
    return cells;
  }
}
