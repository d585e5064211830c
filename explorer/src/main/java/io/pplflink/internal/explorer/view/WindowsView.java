package io.pplflink.internal.explorer.view;

import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.sink.ResultShape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The windows of a stream as they close. In a backlog, only the latest reach the page. */
public final class WindowsView implements RowView {
  private static final int MOST_WAITING = 100;
  private static final int MOST_ROWS = 500;

  /**
   * A window that has closed.
   *
   * @param number its place among all the windows of the run, from 1
   * @param total how many rows it has, of which the table may hold only the first
   */
  public record Closed(
      long number,
      long start,
      long end,
      long total,
      ShownTable table,
      List<FieldChanges.Change> changes)
      implements PageUpdate {
    @Override
    public String type() {
      return "window";
    }
  }

  private final ResultShape result;
  private final RecordPrinter records;
  private final FieldChanges changes = new FieldChanges();
  private final Deque<PageUpdate> waiting = new ArrayDeque<>();
  private TableBuilder table;
  private long rows;
  private long windows;

  public WindowsView(ResultShape result) {
    this.result = result;
    records = new RecordPrinter(result.expansion());
    table = newTable();
  }

  @Override
  public synchronized void accept(Row row) {
    if (result.isEnd(row)) {
      waiting.add(
          new Closed(
              ++windows,
              row.windowStart,
              row.windowEnd,
              rows,
              table.build(false),
              changes.endWindow()));
      if (waiting.size() > MOST_WAITING) {
        waiting.remove();
      }
      table = newTable();
      rows = 0;
    } else {
      Map<String, @Nullable Object> record = records.fields(row);
      changes.see(record);
      table.add(() -> ShownRow.of(Row.NO_TIME, record));
      rows++;
    }
  }

  @Override
  public synchronized List<PageUpdate> news() {
    List<PageUpdate> news = List.copyOf(waiting);
    waiting.clear();
    return news;
  }

  private TableBuilder newTable() {
    return new TableBuilder(
        result.expansion().schema(), MOST_ROWS, 2 * TableBuilder.MOST_CHARACTERS / MOST_WAITING);
  }
}
