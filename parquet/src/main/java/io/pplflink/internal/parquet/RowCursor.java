package io.pplflink.internal.parquet;

import io.pplflink.internal.file.source.ColumnarFile;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads some columns of a file's rows. It reads nothing until a row is asked for. */
final class RowCursor implements ColumnarFile.Cursor {
  private final ParquetFile file;
  private final MessageType selected;
  private final ZoneId zone;
  private @Nullable RecordReader<Map<String, @Nullable Object>> reader;
  private Map<String, @Nullable Object> last = Map.of();

  /** The row that the reader gives next. */
  private long next;

  /** The first row past the reader's row group. */
  private long end;

  RowCursor(ParquetFile file, List<Type> fields, ZoneId zone) {
    this.file = file;
    this.selected = new MessageType(file.footer().schema().getName(), fields);
    this.zone = zone;
  }

  @Override
  public Map<String, @Nullable Object> read(long row) throws IOException {
    if (selected.getFieldCount() == 0) {
      return Map.of();
    }
    try {
      if (reader == null || row < next - 1 || row >= end) {
        reader = openRowGroupOf(row);
      }
      for (; next <= row; next++) {
        last = reader.read();
      }
      return last;
    } catch (RuntimeException e) {
      reader = null;
      throw UnreadableException.explain(e, "row " + (row + 1));
    } catch (OutOfMemoryError e) {
      // The decoders allocate whatever length a page states.
      reader = null;
      throw new IOException(
          "row " + (row + 1) + " does not fit in the heap, or the Parquet file is damaged", e);
    }
  }

  private RecordReader<Map<String, @Nullable Object>> openRowGroupOf(long row) {
    Footer footer = file.footer();
    end = 0;
    for (RowGroup group : footer.rowGroups()) {
      next = end;
      end += group.getNum_rows();
      if (row < end) {
        return new ColumnIOFactory(footer.writer())
            .getColumnIO(selected)
            .getRecordReader(
                new RowGroupPages(file.channel(), group),
                new RecordConverters(footer.notes(), zone).of(selected));
      }
    }
    throw new UnreadableException("it has become shorter since the job started");
  }
}
