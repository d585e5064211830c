package io.pplflink.internal.output.text;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.io.IOException;
import java.io.Writer;

/** A format that builds its text in UTF-8, and passes it on in large pieces. */
abstract class TextEncoder implements TableEncoder {
  private static final int PIECE_BYTES = 1 << 16;

  final ByteWriter text = new ByteWriter();
  private final Writer out;

  TextEncoder(Writer out) {
    this.out = out;
  }

  /** An encoder that neither flushes nor closes {@code out}. */
  static TableEncoder of(OutputStyle style, OutputTable table, Writer out) {
    return switch (style.format()) {
      case TABLE -> new TextTable(table, style.width(), out);
      case CSV -> new CsvEncoder(table, style.rawCsv(), out);
      case JSONL -> new JsonLinesEncoder(out);
      case JSON -> new JsonEncoder(out);
      case JDBC -> new JdbcEncoder(table, out);
    };
  }

  abstract void append(Cells row);

  void appendEnd() {}

  @Override
  public final void write(Cells row) throws IOException {
    append(row);
    if (text.length() >= PIECE_BYTES) {
      Utf8Writer.drain(text, out);
    }
  }

  @Override
  public final void finish() throws IOException {
    appendEnd();
    Utf8Writer.drain(text, out);
  }

  private static final class JsonLinesEncoder extends TextEncoder {
    JsonLinesEncoder(Writer out) {
      super(out);
    }

    @Override
    void append(Cells row) {
      row.writeRecord(JsonOutput.ISO, text);
      text.write('\n');
    }
  }

  private static final class JsonEncoder extends TextEncoder {
    private boolean started;

    JsonEncoder(Writer out) {
      super(out);
      text.writeAscii("{\"datarows\":[");
    }

    @Override
    void append(Cells row) {
      text.writeAscii(started ? "," : "");
      started = true;
      row.writeRecord(JsonOutput.PLAIN, text);
    }

    @Override
    void appendEnd() {
      text.writeAscii("]}\n");
    }
  }

  private static final class JdbcEncoder extends TextEncoder {
    private final JdbcTable jdbc;
    private long size;

    JdbcEncoder(OutputTable table, Writer out) {
      super(out);
      jdbc = new JdbcTable(table, JsonOutput.PLAIN);
      text.write(jdbc.head());
    }

    @Override
    void append(Cells row) {
      text.writeAscii(size++ > 0 ? "," : "");
      jdbc.writeRow(row, text);
    }

    @Override
    void appendEnd() {
      text.write(jdbc.tail(size));
      text.write('\n');
    }
  }
}
