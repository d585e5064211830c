package io.pplflink.internal.explorer.view;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.Row;
import java.util.List;

/** The first rows of a result that ends. */
public final class FirstRowsView implements RowView {
  private final RecordPrinter records;
  private final TableBuilder table;
  private boolean changed = true;

  public FirstRowsView(ColumnExpansion expansion, int mostRows) {
    records = new RecordPrinter(expansion);
    table = new TableBuilder(expansion.schema(), mostRows, TableBuilder.MOST_CHARACTERS);
  }

  @Override
  public synchronized void accept(Row row) {
    table.add(() -> ShownRow.of(Row.NO_TIME, records.fields(row)));
    changed = true;
  }

  @Override
  public synchronized boolean isFull() {
    return table.isCut();
  }

  @Override
  public synchronized List<PageUpdate> news() {
    List<PageUpdate> news = changed ? List.of(table.build(false)) : List.of();
    changed = false;
    return news;
  }
}
