package io.pplflink.internal.explorer.view;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Schema;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The rows with the latest times, newest first. Of rows with no time, those that came last. */
public final class NewestRowsView implements RowView {
  private static final int MOST_ROWS = 500;

  private final Schema schema;
  private final RecordPrinter records;
  private final PriorityQueue<Kept> kept = new PriorityQueue<>(Kept.OLDEST_FIRST);
  private long seen;
  private long reported = -1;

  public NewestRowsView(ColumnExpansion expansion) {
    schema = expansion.schema();
    records = new RecordPrinter(expansion);
  }

  @Override
  public synchronized void accept(Row row) {
    seen++;
    if (kept.size() < MOST_ROWS || row.time >= kept.element().time) {
      kept.add(new Kept(row, seen));
      if (kept.size() > MOST_ROWS) {
        kept.remove();
      }
    }
  }

  @Override
  public synchronized List<PageUpdate> news() {
    if (reported == seen) {
      return List.of();
    }
    reported = seen;
    var table = new TableBuilder(schema, MOST_ROWS, TableBuilder.MOST_CHARACTERS);
    kept.stream()
        .sorted(Kept.OLDEST_FIRST.reversed())
        .map(each -> each.shown(records))
        .forEach(row -> table.add(() -> row));
    return List.of(table.build(seen > kept.size()));
  }

  /**
   * Most rows are soon pushed out by newer ones, so only those that get sent are turned to text.
   */
  private static final class Kept {
    static final Comparator<Kept> OLDEST_FIRST =
        Comparator.<Kept>comparingLong(each -> each.time).thenComparingLong(each -> each.arrival);

    private final long time;
    private final long arrival;
    private @Nullable Row row;
    private @Nullable ShownRow shown;

    Kept(Row row, long arrival) {
      this.row = row;
      this.arrival = arrival;
      time = row.time;
    }

    ShownRow shown(RecordPrinter records) {
      if (row != null) {
        shown = ShownRow.of(time, records.fields(row));
        // Its values are slices of a whole block of the file.
        row = null;
      }
      return requireNonNull(shown);
    }
  }
}
