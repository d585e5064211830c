package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ValueCodec;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of some rows. Rows come in any order and any split, and the result does not depend
 * on either; an aggregate that is about order reads {@link Row#order}.
 */
public interface Accumulator {
  /** Adds a row, which it neither changes nor keeps. */
  void add(Row row);

  /** All that it knows, for {@link ValueCodec}. Savepoints hold it, so its form never changes. */
  @Nullable Object state();

  /** Adds the rows behind another accumulator's {@link #state}. */
  void merge(@Nullable Object state);

  /** The aggregate so far; more rows may follow. */
  @Nullable Object result();

  /** Whether its state can keep growing as rows come. */
  default boolean grows() {
    return true;
  }
}
