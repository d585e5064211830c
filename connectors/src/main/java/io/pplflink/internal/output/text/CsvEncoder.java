package io.pplflink.internal.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.block.BlockCells;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWords;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.Values;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes what {@link Csv#line} does, from the bytes of the cells and so several times as fast. */
final class CsvEncoder extends TextEncoder {
  private static final byte FULL_WIDTH_SIGN = (byte) 0xEF;

  private final int columns;
  private final boolean raw;
  private final ByteWriter cell = new ByteWriter();

  /** An encoder of rows alone, with no header. */
  CsvEncoder(int columns, boolean raw, Writer out) {
    super(out);
    this.columns = columns;
    this.raw = raw;
  }

  CsvEncoder(OutputTable table, boolean raw, Writer out) {
    this(table.columns().size(), raw, out);
    if (columns > 0) {
      text.write(Csv.line(table.names(), raw).getBytes(UTF_8));
    }
  }

  @Override
  void append(Cells row) {
    for (int column = 0; column < columns; column++) {
      if (column > 0) {
        text.write(',');
      }
      if (!row.isNull(column)) {
        appendCell(row, column);
      } else if (columns == 1) {
        text.writeAscii("\"\"");
      }
    }
    text.write('\n');
  }

  /** Adds a row to its text, which is the caller's to take. */
  void append(List<@Nullable Object> values) {
    for (int column = 0; column < columns; column++) {
      if (column > 0) {
        text.write(',');
      }
      Object value = values.get(column);
      if (value != null) {
        int start = text.length();
        text.write(Values.text(value).getBytes(UTF_8));
        endCell(start, column, value instanceof String);
      } else if (columns == 1) {
        text.writeAscii("\"\"");
      }
    }
    text.write('\n');
  }

  private void appendCell(Cells row, int column) {
    if (row instanceof BlockCells block
        && block.isJson(column)
        && appendUsual(block.bytes(), block.start(column), block.end(column))) {
      return;
    }
    int start = text.length();
    row.writeText(column, text);
    endCell(start, column, row.isText(column));
  }

  /** Writes the usual values from their JSON in one pass. False, with nothing written, if not. */
  private boolean appendUsual(byte[] json, int from, int to) {
    byte first = json[from];
    if (first == '"') {
      byte opening = json[from + 1];
      return opening > '#'
          && !mayStartFormula(opening)
          && json[to - 2] != ' '
          && appendPlainText(json, from + 1, to - 1);
    } else if (first != '{' && first != '[') {
      text.write(json, from, to);
      return true;
    } else if (json[from + 1] == '"') {
      CsvQuoting.write(json, from, to, text);
      return true;
    }
    return false;
  }

  /** A quote or a line break in a string of JSON has a backslash. */
  private boolean appendPlainText(byte[] json, int from, int to) {
    text.reserve(to - from + Long.BYTES);
    byte[] target = text.buffer();
    int shift = text.length() - from;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = ByteWords.get(json, at);
      ByteWords.put(target, at + shift, word);
      long marks = ByteSearch.marks(word, ',') | ByteSearch.marks(word, '\\');
      if (marks != 0 && at + ByteSearch.firstMarked(marks) < to) {
        return false;
      }
    }
    text.advance(to - from);
    return true;
  }

  private void endCell(int start, int column, boolean isText) {
    if (text.length() == start) {
      text.writeAscii(column == 0 ? "\"\"" : "");
      return;
    }
    if (!raw && mayStartFormula(text.buffer()[start]) && isText) {
      defuse(start);
    }
    if (needsQuotes(start)) {
      quote(start);
    }
  }

  private static boolean mayStartFormula(byte first) {
    return switch (first) {
      case '=', '+', '-', '@', FULL_WIDTH_SIGN -> true;
      default -> first >= 0 && first <= ' ';
    };
  }

  private void defuse(int start) {
    String value = new String(text.buffer(), start, text.length() - start, UTF_8);
    if (Csv.isFormula(value)) {
      text.truncate(start);
      text.write(("'" + value).getBytes(UTF_8));
    }
  }

  private boolean needsQuotes(int start) {
    text.reserve(ByteSearch.PADDING);
    byte[] bytes = text.buffer();
    int end = text.length();
    return (bytes[start] & 0xFF) <= '#'
        || (bytes[end - 1] & 0xFF) <= ' '
        || ByteSearch.hasCsvDelimiter(bytes, start, end);
  }

  private void quote(int start) {
    cell.clear();
    cell.write(text.buffer(), start, text.length());
    cell.reserve(ByteSearch.PADDING);
    text.truncate(start);
    CsvQuoting.write(cell.buffer(), 0, cell.length(), text);
  }
}
