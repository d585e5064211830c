package io.pplflink.internal.terminal;

import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.output.text.TableWriter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.value.Times;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Prints a result that may never end: a table for each window; with no windows, a table of the rows
 * that came since the last {@link #tick}; for a changelog, the latest row of every group. A format
 * that can write each row as it comes does that instead.
 */
public final class StreamPrinter implements RowSink, Closeable {
  /** How often {@link #tick} is meant to be called. */
  public static final Duration TICK = Duration.ofMillis(250);

  private static final String CLEAR_SCREEN = "\033[H\033[2J";

  private final ResultShape result;

  private final OutputStyle style;
  private final Writer out;
  private final Writer rawOut;
  private final SortedMap<byte[], Row> groups = new TreeMap<>(Arrays::compareUnsigned);
  private TableWriter table;
  private boolean hasNews;
  private boolean printedBefore;

  /**
   * A printer that never closes {@code out}.
   *
   * @param rawOut the same output, letting escape codes through
   */
  public StreamPrinter(ResultShape result, OutputStyle style, Writer out, Writer rawOut)
      throws IOException {
    this.result = result;
    this.style = style;
    this.out = out;
    this.rawOut = rawOut;

    table = new TableWriter(result.expansion(), style, out);
  }

  @Override
  public synchronized void accept(Row row) {
    try {

      if (result.isEnd(row)) {
        printTitle(row);
        endTable();
      } else if (result.changeKey() != null) {
        change(row);
      } else {
        if (!hasNews) {
          startTable();
        }
        table.accept(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Shows what has come, unless it is a part of a window. */
  public synchronized void tick() throws IOException {
    if (hasNews && result.changeKey() != null) {
      printGroups();
    } else if (hasNews && !result.inTables() && !table.streams()) {
      endTable();
    }
    out.flush();
  }

  @Override
  public synchronized void close() throws IOException {
    table.close();
  }

  private void printGroups() throws IOException {
    if (style.format() == ResultFormat.TABLE && style.width() != OutputStyle.ANY_WIDTH) {
      rawOut.write(CLEAR_SCREEN);
      printedBefore = false;
    }
    startTable();
    groups.values().forEach(table::accept);
    endTable();
  }

  private void startTable() throws IOException {
    if (printedBefore
        && (style.format() == ResultFormat.TABLE || style.format() == ResultFormat.CSV)) {
      out.write('\n');
    }
    hasNews = true;
    printedBefore = true;
  }

  private void printTitle(Row end) throws IOException {
    if (style.format() == ResultFormat.TABLE && end.isWindowed()) {
      out.write("window " + stamp(end.windowStart) + " to " + stamp(end.windowEnd) + "\n");
    }
  }

  private void endTable() throws IOException {
    try (TableWriter done = table) {
      done.finish();
    }
    out.flush();
    table = new TableWriter(result.expansion(), style, out);
    hasNews = false;
  }

  private void change(Row row) throws IOException {
    if (style.format() == ResultFormat.JSONL) {
      table.accept(row);
    } else {
      groups.compute(OrderKeys.of(row), (key, before) -> row.retracted ? null : row);
      hasNews = true;
    }
  }

  private static String stamp(long millis) {
    return Times.print(Times.fromMillis(millis));
  }
}
