package io.pplflink.internal.output.text;

import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.block.BlockBuilder;
import io.pplflink.internal.output.block.BlockEncoder;
import io.pplflink.internal.output.block.SpillFile;
import io.pplflink.internal.output.block.StoredBlock;
import io.pplflink.internal.output.block.TableFeed;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.column.Columns;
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
import org.jspecify.annotations.Nullable;

/**
 * Writes rows as one table. A format that can write each row as it comes does so; the others write
 * nothing before {@link #finish}, so that a failed query leaves no half of a table.
 */
public final class TableWriter implements RowSink, Closeable {
  private final OutputStyle style;
  private final Writer out;
  private final RecordPrinter records;
  private final ColumnCollector collector;
  private final BlockEncoder encoder;
  private final BlockBuilder block;
  private final SpillFile spill = new SpillFile();
  private final List<StoredBlock> blocks = new ArrayList<>();
  private final ByteWriter json = new ByteWriter();
  private final @Nullable Columns fixedColumns;
  private boolean started;

  /** A writer that never closes {@code out}, and leaves it to the caller to flush. */
  public TableWriter(ColumnExpansion expansion, OutputStyle style, Writer out) throws IOException {
    this.style = style;
    this.out = out;
    records = new RecordPrinter(expansion);
    collector = new ColumnCollector(expansion);
    encoder = new BlockEncoder(expansion, false);
    block = encoder.newBuilder();
    fixedColumns =
        style.format() == ResultFormat.CSV && expansion.hasFixedColumns()
            ? collector.columns()
            : null;
  }

  @Override
  public void accept(Row row) {
    try {
      if (style.format() == ResultFormat.JSONL) {
        records.write(row, JsonOutput.ISO, json);
        json.write('\n');
        Utf8Writer.drain(json, out);
      } else if (fixedColumns != null) {
        if (!started && !fixedColumns.headings().isEmpty()) {
          out.write(Csv.line(fixedColumns.names(), style.rawCsv()));
        }
        started = true;
        out.write(Csv.line(fixedColumns.cells(row), style.rawCsv()));
      } else {
        encoder.add(row, block);
        if (block.isFull()) {
          blocks.add(spill.add(block.seal(collector)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether each row is written as it comes. */
  public boolean streams() {
    return style.format() == ResultFormat.JSONL || fixedColumns != null;
  }

  /** Writes whatever had to wait for the last row. */
  public void finish() throws IOException {
    if (started || style.format() == ResultFormat.JSONL) {
      return;
    } else if (block.rows() > 0) {
      blocks.add(spill.add(block.seal(collector)));
    }
    Columns columns = collector.columns();
    TableEncoder text =
        TextEncoder.of(style, new OutputTable(columns.headings(), collector.rows()), out);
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
}
