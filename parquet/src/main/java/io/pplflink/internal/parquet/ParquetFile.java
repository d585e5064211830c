package io.pplflink.internal.parquet;

import io.pplflink.internal.file.source.ColumnarFile;
import io.pplflink.internal.format.log.Cursor;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.schema.Type;

/**
 * An open Parquet file. parquet-java decodes its pages and assembles its records, but does not
 * fetch them: its {@code ParquetFileReader} cannot be set up without Hadoop.
 */
record ParquetFile(SeekableByteChannel channel, Footer footer) implements ColumnarFile {
  @Override
  public List<Long> rowGroups() {
    return footer.rowGroups().stream().map(RowGroup::getNum_rows).toList();
  }

  @Override
  public Cursor select(Predicate<String> columns, ZoneId zone) {
    List<Type> fields =
        footer.schema().getFields().stream()
            .filter(field -> footer.notes().hasColumns() && columns.test(field.getName()))
            .toList();
    return new RowCursor(this, fields, zone);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
