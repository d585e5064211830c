package io.pplflink.internal.step.aggregate;

import io.pplflink.internal.row.Row;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;

/** One task's groups in the first phase of an aggregate, held until they are flushed. */
public interface PartialRows {
  /** Adds a row, which it neither changes nor keeps. */
  void add(Row row);

  /** The same for several, which is faster if it {@link #prefersBatches}. */
  default void addAll(List<Row> rows) {
    rows.forEach(this::add);
  }

  default boolean prefersBatches() {
    return false;
  }

  /** At the end of the input: a global aggregate has its group even if no row came. */
  void endInput();

  /** Whether a group can need more memory for more rows. */
  boolean groupsGrow();

  int groupCount();

  /** Hands over, with their keys, the partial rows of the groups whose window's end passes. */
  void flush(LongPredicate windowEnd, BiConsumer<byte[], Row> out);
}
