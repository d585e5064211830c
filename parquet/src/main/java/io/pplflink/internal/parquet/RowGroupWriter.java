package io.pplflink.internal.parquet;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;

/** Gathers one row group. The schema is flat, so cells go straight to their columns' writers. */
final class RowGroupWriter {
  private static final int NOT_REPEATED = 0;
  private static final int ABSENT = 0;
  private static final int PRESENT = 1;

  /** A number, or the length of a text, and the mark that it is present. */
  private static final int CELL_BYTES = 8;

  private static final long MICROS_PER_SECOND = 1_000_000;
  private static final int NANOS_PER_MICRO = 1000;

  private final ColumnType[] types;
  private final ColumnChunkPageWriteStore pages;
  private final ColumnWriteStore store;
  private final ColumnWriter[] columns;
  private final ByteWriter text = new ByteWriter();
  private int rows;
  private long bytes;

  RowGroupWriter(
      MessageType schema,
      ColumnType[] types,
      ParquetProperties properties,
      BytesInputCompressor compressor) {
    this.types = types;
    pages =
        new ColumnChunkPageWriteStore(
            compressor,
            schema,
            properties.getAllocator(),
            properties.getColumnIndexTruncateLength(),
            properties.getPageWriteChecksumEnabled());
    store = properties.newColumnWriteStore(schema, pages);
    columns = schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
  }

  int rows() {
    return rows;
  }

  /** The size of its values before they are encoded. */
  long bytes() {
    return bytes;
  }

  void write(Cells row) {
    for (int i = 0; i < columns.length; i++) {
      if (types[i] == ColumnType.NULL || row.isNull(i)) {
        columns[i].writeNull(NOT_REPEATED, ABSENT);
      } else {
        writeCell(row, i);
        bytes += CELL_BYTES;
      }
    }
    store.endRecord();
    rows++;
  }

  /** Appends it to the file, and frees it. */
  void writeTo(ParquetFileWriter file) throws IOException {
    file.startBlock(rows);
    store.flush();
    pages.flushToFileWriter(file);
    file.endBlock();
    store.close();
    pages.close();
  }

  private void writeCell(Cells row, int index) {
    ColumnWriter column = columns[index];
    switch (types[index]) {
      case BIGINT -> column.write(row.longValue(index), NOT_REPEATED, PRESENT);
      case DOUBLE -> column.write(row.doubleValue(index), NOT_REPEATED, PRESENT);
      case BOOLEAN -> column.write(Boolean.TRUE.equals(row.value(index)), NOT_REPEATED, PRESENT);
      case TIMESTAMP ->
          column.write(micros(valueOf(row, index, LocalDateTime.class)), NOT_REPEATED, PRESENT);
      case DATE ->
          column.write(
              Math.toIntExact(valueOf(row, index, LocalDate.class).toEpochDay()),
              NOT_REPEATED,
              PRESENT);
      case TIME ->
          column.write(
              valueOf(row, index, LocalTime.class).toNanoOfDay() / NANOS_PER_MICRO,
              NOT_REPEATED,
              PRESENT);
      default -> {
        text.clear();
        row.writeText(index, text);
        column.write(
            Binary.fromReusedByteArray(text.buffer(), 0, text.length()), NOT_REPEATED, PRESENT);
        bytes += text.length();
      }
    }
  }

  private static <T> T valueOf(Cells row, int index, Class<T> type) {
    return type.cast(requireNonNull(row.value(index)));
  }

  private static long micros(LocalDateTime time) {
    return Math.multiplyExact(time.toEpochSecond(ZoneOffset.UTC), MICROS_PER_SECOND)
        + time.getLong(ChronoField.MICRO_OF_SECOND);
  }
}
