package io.pplflink.internal.file.source;

import java.io.Closeable;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An open file whose rows are found by number, and whose columns are read apart. For one thread.
 */
public interface ColumnarFile extends Closeable {
  /** How many rows each row group has. Reading can start at a row group at no cost. */
  List<Long> rowGroups();

  /**
   * A reader of some of the columns, valid while the file is open.
   *
   * @param zone that of the timestamps that have none
   */
  Cursor select(Predicate<String> columns, ZoneId zone);

  /** Reads rows, fastest in their order. */
  interface Cursor {
    /** The fields of a row, counted from 0. */
    Map<String, @Nullable Object> read(long row) throws IOException;
  }
}
