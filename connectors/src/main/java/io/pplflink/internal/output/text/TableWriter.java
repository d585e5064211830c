package io.pplflink.internal.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.block.BlockBuilder;
import io.pplflink.internal.output.block.BlockCells;
import io.pplflink.internal.output.block.BlockEncoder;
import io.pplflink.internal.output.block.RowBlock;
import io.pplflink.internal.output.block.SpillFile;
import io.pplflink.internal.output.block.StoredBlock;
import io.pplflink.internal.output.block.TableFeed;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.column.Columns;
import io.pplflink.internal.parallel.BatchSink;
import io.pplflink.internal.parallel.Batcher;
import io.pplflink.internal.parallel.OrderedTasks;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Writes rows as one table. A format that can write each row as it comes does so; the others write
 * nothing before {@link #finish}, so that a failed query leaves no half of a table.
 */
public final class TableWriter implements BatchSink, Closeable {
  private static final int MOST_HELD_BYTES = 1 << 20;

  private final ColumnExpansion expansion;
  private final OutputStyle style;
  private final Writer out;
  private final SpillFile spill = new SpillFile();
  private final List<StoredBlock> blocks = new ArrayList<>();
  private final List<ColumnCollector> collectors = new CopyOnWriteArrayList<>();
  private final boolean streams;
  private final Encoding own;
  private boolean started;

  /** What one thread does with rows. */
  private interface Encoding extends Batcher {
    /** Whether what it holds is worth passing on, although more rows may follow. */
    boolean isDue();
  }

  /** A writer that never closes {@code out}, and leaves it to the caller to flush. */
  public TableWriter(ColumnExpansion expansion, OutputStyle style, Writer out) throws IOException {
    this.expansion = expansion;
    this.style = style;
    this.out = out;
    streams =
        style.format() == ResultFormat.JSONL
            || (style.format() == ResultFormat.CSV && expansion.hasFixedColumns());
    own = newEncoding();
  }

  @Override
  public void accept(Row row) {
    own.accept(row);
    if (own.isDue()) {
      own.cut().run();
    }
  }

  @Override
  public Batcher newBatcher() {
    Encoding encoding = newEncoding();
    return new Batcher() {
      @Override
      public void accept(Row row) {
        encoding.accept(row);
      }

      @Override
      public Runnable cut() {
        Runnable batch = encoding.cut();
        return () -> {
          own.cut().run();
          batch.run();
        };
      }
    };
  }

  /** Whether each row is written as it comes. */
  public boolean streams() {
    return streams;
  }

  /** Writes whatever had to wait for the last row. */
  public void finish() throws IOException {
    finish(1);
  }

  /** The same, on several threads if the format allows. */
  public void finish(int threads) throws IOException {
    if (started || style.format() == ResultFormat.JSONL) {
      return;
    }
    own.cut().run();
    var all = new ColumnCollector(expansion);
    collectors.forEach(collector -> all.merge(collector.toBytes()));
    Columns columns = all.columns();
    TableEncoder text = TextEncoder.of(style, new OutputTable(columns.headings(), all.rows()), out);
    if (style.format() == ResultFormat.CSV) {
      // With no rows, that is the header.
      text.finish();
      writeCsv(all, threads);
      return;
    }
    try (var feed = new TableFeed(blocks, false, columns, text, 0)) {
      while (!feed.isFinished()) {
        feed.step();
      }
    }
  }

  @Override
  public void close() throws IOException {
    spill.close();
  }

  private void writeCsv(ColumnCollector all, int threads) throws IOException {
    record Worker(BlockCells cells, CsvEncoder csv) {}
    try {
      OrderedTasks.run(
          blocks.size(),
          threads,
          () -> {
            Columns columns = all.copy().columns();
            return new Worker(new BlockCells(columns), csvRows(columns));
          },
          (worker, number, handBack) -> {
            try {
              worker
                  .cells()
                  .forEach(
                      blocks.get(number),
                      row -> {
                        worker.csv().append(row);
                        // A table of many columns is far larger than its blocks.
                        if (worker.csv().text.length() >= MOST_HELD_BYTES) {
                          handBack.accept(writing(worker.csv().text));
                        }
                      });
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            handBack.accept(writing(worker.csv().text));
          },
          () -> true);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Encoding newEncoding() {
    if (!streams) {
      return new IntoBlocks();
    } else if (style.format() == ResultFormat.JSONL) {
      var records = new RecordPrinter(expansion);
      var text = new ByteWriter();
      return new IntoLines(
          List.of(),
          text,
          row -> {
            records.write(row, JsonOutput.ISO, text);
            text.write('\n');
          });
    }
    Columns columns = new ColumnCollector(expansion).columns();
    CsvEncoder csv = csvRows(columns);
    return new IntoLines(columns.names(), csv.text, row -> csv.append(columns.cells(row)));
  }

  private CsvEncoder csvRows(Columns columns) {
    return new CsvEncoder(columns.headings().size(), style.rawCsv(), Writer.nullWriter());
  }

  /** Takes the text out of a buffer, and gives the work that writes it. */
  private Runnable writing(ByteWriter text) {
    byte[] bytes = text.toArray();
    text.clear();
    return () -> write(bytes);
  }

  private void write(byte[] bytes) {
    try {
      Utf8Writer.write(bytes, bytes.length, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class IntoLines implements Encoding {
    private final List<String> header;
    private final ByteWriter text;
    private final RowSink lines;

    IntoLines(List<String> header, ByteWriter text, RowSink lines) {
      this.header = header;
      this.text = text;
      this.lines = lines;
    }

    @Override
    public void accept(Row row) {
      lines.accept(row);
    }

    @Override
    public boolean isDue() {
      return true;
    }

    @Override
    public Runnable cut() {
      if (text.length() == 0) {
        return () -> {};
      }
      Runnable batch = writing(text);
      return () -> {
        if (!started && !header.isEmpty()) {
          write(Csv.line(header, style.rawCsv()).getBytes(UTF_8));
        }
        started = true;
        batch.run();
      };
    }
  }

  private final class IntoBlocks implements Encoding {
    private final ColumnCollector collector = new ColumnCollector(expansion);
    private final BlockEncoder encoder = new BlockEncoder(expansion, false);
    private final BlockBuilder block = encoder.newBuilder();
    private final List<RowBlock> sealed = new ArrayList<>();

    IntoBlocks() {
      collectors.add(collector);
    }

    @Override
    public void accept(Row row) {
      encoder.add(row, block);
      if (block.isFull()) {
        sealed.add(block.sealFor(spill, collector));
      }
    }

    @Override
    public boolean isDue() {
      return !sealed.isEmpty();
    }

    @Override
    public Runnable cut() {
      if (block.rows() > 0) {
        sealed.add(block.sealFor(spill, collector));
      }
      List<RowBlock> batch = List.copyOf(sealed);
      sealed.clear();
      return () -> batch.forEach(rows -> blocks.add(spill.add(rows)));
    }
  }
}
