package io.pplflink.internal.file.source;

import io.pplflink.internal.row.Limits;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The blocks of one split. */
interface Blocks extends Closeable {
  static Blocks open(FileSplit split, FileSettings settings, Limits limits) throws IOException {
    return ParquetFiles.isParquet(split, settings)
        ? new RowRanges(split)
        : BlockReader.open(split, settings, limits);
  }

  /** The next block, or null after the last. */
  @Nullable Block next() throws IOException;

  /** What is still to be read. */
  FileSplit rest();
}
