package io.pplflink.internal.parquet;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.output.TableEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Writes one Parquet file, holding no more than one row group in memory. */
final class ParquetEncoder implements TableEncoder {
  /** Counted before encoding and compression, so that it bounds memory whatever the values. */
  static final int ROW_GROUP_BYTES = 32 << 20;

  private static final int ROW_GROUP_ROWS = 1 << 20;

  /** For all columns together. A dictionary takes several times its size on the heap. */
  private static final int DICTIONARY_BYTES = 4 << 20;

  private static final int LARGEST_DICTIONARY_BYTES = 256 << 10;
  private static final int PAGE_BYTES = 256 << 10;

  /** In a wider table, a dictionary and an index of pages for each column would fill the heap. */
  private static final int MOST_INDEXED_COLUMNS = 1000;

  private static final int STATISTICS_BYTES = 64;

  private final ColumnType[] types;
  private final MessageType schema;
  private final ParquetProperties properties;
  private final PageCompressor compressor;
  private final ParquetFileWriter file;
  private final SchemaNotes notes;
  private @Nullable RowGroupWriter group;

  ParquetEncoder(List<OutputColumn> columns, Compression compression, OutputStream out)
      throws IOException {
    notes = SchemaNotes.of(columns);
    boolean hasColumns = !columns.isEmpty();
    // Readers refuse a file with no column.
    types =
        hasColumns
            ? columns.stream().map(ColumnType::of).toArray(ColumnType[]::new)
            : new ColumnType[] {ColumnType.NULL};
    List<Type> fields = new ArrayList<>();
    for (int i = 0; i < types.length; i++) {
      fields.add(types[i].named(hasColumns ? columns.get(i).name() : "_empty"));
    }
    schema = new MessageType("window", fields);
    properties = propertiesFor(types.length);
    compressor = new PageCompressor(compression);
    file =
        new ParquetFileWriter(
            new StreamOutputFile(out),
            schema,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            null,
            properties);
    file.start();
  }

  private static ParquetProperties propertiesFor(int columns) {
    boolean wide = columns > MOST_INDEXED_COLUMNS;
    return ParquetProperties.builder()
        .withPageSize(PAGE_BYTES)
        .withPageRowCountLimit(
            wide ? ROW_GROUP_ROWS : ParquetProperties.DEFAULT_PAGE_ROW_COUNT_LIMIT)
        .withDictionaryEncoding(!wide)
        .withDictionaryPageSize(Math.min(DICTIONARY_BYTES / columns, LARGEST_DICTIONARY_BYTES))
        .withStatisticsEnabled(!wide)
        .withStatisticsTruncateLength(STATISTICS_BYTES)
        .withSizeStatisticsEnabled(false)
        .build();
  }

  @Override
  public void write(Cells row) throws IOException {
    if (group == null) {
      group = new RowGroupWriter(schema, types, properties, compressor);
    }
    group.write(row);
    if (group.bytes() >= ROW_GROUP_BYTES || group.rows() == ROW_GROUP_ROWS) {
      endGroup();
    }
  }

  @Override
  public void finish() throws IOException {
    endGroup();
    file.end(notes.toFooter());
  }

  @Override
  public void close() {
    // All that it holds is on the heap.
    group = null;
  }

  private void endGroup() throws IOException {
    if (group != null) {
      group.writeTo(file);
      group = null;
    }
  }
}
