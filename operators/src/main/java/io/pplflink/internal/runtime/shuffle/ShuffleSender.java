package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/** Turns one task's rows into encoded rows. It may hold rows back, so as to send fewer. */
public interface ShuffleSender {
  /** The heap that a sender may fill. */
  long BUDGET_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16, 128 << 20);

  /** Takes a row, which it does not change. */
  void add(Row row);

  /** Adds rows that have come together, which can be faster than one by one. */
  default void addAll(List<Row> rows) {
    rows.forEach(this::add);
  }

  /** Whether {@link #addAll} is faster just now. */
  default boolean prefersBatches() {
    return false;
  }

  /** Sends what it holds of the groups that are due at this watermark. */
  default void flush(long watermark) {}

  /** Called once, before the last flush. */
  default void endInput() {}

  /** Travels to the tasks, which each open a sender. */
  interface Factory extends Serializable {
    ShuffleSender open(ErrorReporter errors, Consumer<EncodedRow> out);
  }
}
