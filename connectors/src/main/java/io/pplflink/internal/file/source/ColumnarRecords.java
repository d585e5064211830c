package io.pplflink.internal.file.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.value.JsonOutput;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of one Parquet file, as a decoder asks for them. */
final class ColumnarRecords implements Closeable {
  private final FileSplit source;
  private final ColumnarFile file;
  private final ColumnarFile.Cursor needed;
  private final ColumnarFile.Cursor whole;
  private final double bytesPerRow;

  ColumnarRecords(FileSplit source, Predicate<String> columns, ZoneId zone) {
    this.source = source;
    try {
      file = ParquetFiles.open(source);
    } catch (IOException e) {
      throw failure(source, e);
    }
    needed = file.select(columns, zone);
    whole = file.select(column -> true, zone);
    long rows = file.rowGroups().stream().mapToLong(Long::longValue).sum();
    bytesPerRow = (double) new File(source.path()).length() / Math.max(rows, 1);
  }

  boolean holds(FileSplit range) {
    return range.path().equals(source.path());
  }

  /** The share of the file that these rows take. */
  long bytesOf(FileSplit range) {
    return Math.round(bytesPerRow * (range.to() - range.from()));
  }

  /** The needed fields of a row. */
  ParsedRecord record(long row) {
    return new ParsedRecord(read(needed, row), null);
  }

  /** The whole row as JSON, so that {@code _raw} and dead letters do not depend on the query. */
  String text(long row) {
    return JsonOutput.ISO.text(read(whole, row));
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(source, e);
    }
  }

  private Map<String, @Nullable Object> read(ColumnarFile.Cursor cursor, long row) {
    try {
      return cursor.read(row);
    } catch (IOException e) {
      throw failure(source, e);
    }
  }

  private static PplException failure(FileSplit source, IOException cause) {
    return PplException.runtime(FileErrors.cannotRead(source.name(), cause), cause);
  }
}
