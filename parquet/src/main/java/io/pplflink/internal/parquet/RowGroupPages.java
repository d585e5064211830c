package io.pplflink.internal.parquet;

import java.nio.channels.SeekableByteChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;

/** The column chunks of one row group. */
final class RowGroupPages implements PageReadStore {
  private final SeekableByteChannel file;
  private final long rows;
  private final Map<List<String>, ColumnMetaData> chunks = new HashMap<>();

  RowGroupPages(SeekableByteChannel file, RowGroup group) {
    this.file = file;
    rows = group.getNum_rows();
    for (ColumnChunk chunk : group.getColumns()) {
      if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
        throw new UnreadableException("its columns are in other Parquet files");
      }
      List<String> path = chunk.getMeta_data().getPath_in_schema();
      if (chunks.put(path, chunk.getMeta_data()) != null) {
        throw new UnreadableException("it has two columns named '" + String.join(".", path) + "'");
      }
    }
  }

  @Override
  public PageReader getPageReader(ColumnDescriptor column) {
    ColumnMetaData chunk = chunks.get(List.of(column.getPath()));
    if (chunk == null || (column.getMaxRepetitionLevel() == 0 && chunk.getNum_values() != rows)) {
      throw UnreadableException.damaged(
          "the column '"
              + String.join(".", column.getPath())
              + "' does not have a value for each row");
    }
    return new ChunkPages(file, chunk);
  }

  @Override
  public long getRowCount() {
    return rows;
  }
}
