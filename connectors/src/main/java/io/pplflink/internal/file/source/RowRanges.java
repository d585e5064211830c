package io.pplflink.internal.file.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A split of a Parquet file, as blocks that only name their rows. The decoder fetches those, since
 * it knows which columns the query needs.
 */
final class RowRanges implements Blocks {
  private static final FileDialect PARQUET = FileDialect.PARQUET;

  /** A checkpoint waits for no more than these. */
  private static final int BLOCK_ROWS = 1 << 10;

  private FileSplit rest;

  RowRanges(FileSplit split) throws IOException {
    rest = split.to() == FileSplit.END ? split.range(split.from(), rowsOf(split)) : split;
  }

  private static long rowsOf(FileSplit split) throws IOException {
    try (ColumnarFile file = ParquetFiles.open(split)) {
      return file.rowGroups().stream().mapToLong(Long::longValue).sum();
    }
  }

  @Override
  public @Nullable Block next() {
    if (rest.from() >= rest.to()) {
      return null;
    }
    FileSplit rows = rest.range(rest.from(), Math.min(rest.from() + BLOCK_ROWS, rest.to()));
    rest = rest.range(rows.to(), rest.to());
    return new Block(rows, PARQUET, Block.NONE.bytes(), 0, 0, null);
  }

  @Override
  public FileSplit rest() {
    return rest;
  }

  @Override
  public void close() {}
}
