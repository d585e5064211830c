package io.pplflink.internal.explorer.view;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The latest row of each group of an aggregate that never ends. */
public final class ChangelogView implements RowView {
  private final Schema schema;
  private final RecordPrinter records;
  private final int mostRows;
  private final SortedMap<byte[], ShownRow> groups = new TreeMap<>(Arrays::compareUnsigned);
  private boolean leftGroupsOut;
  private boolean changed = true;

  public ChangelogView(ColumnExpansion expansion, int mostRows) {
    schema = expansion.schema();
    records = new RecordPrinter(expansion);
    this.mostRows = mostRows;
  }

  @Override
  public synchronized void accept(Row row) {
    byte[] key = OrderKeys.of(row);
    if (row.retracted) {
      groups.remove(key);
    } else if (groups.size() < mostRows || groups.containsKey(key)) {
      groups.put(key, ShownRow.of(Row.NO_TIME, records.fields(row)));
    } else {
      leftGroupsOut = true;
    }
    changed = true;
  }

  @Override
  public synchronized List<PageUpdate> news() {
    if (!changed) {
      return List.of();
    }
    changed = false;
    var table = new TableBuilder(schema, mostRows, TableBuilder.MOST_CHARACTERS);
    groups.values().forEach(row -> table.add(() -> row));
    return List.of(table.build(leftGroupsOut));
  }
}
