package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;

/** The order in which a group's rows are handed over. */
public enum RowOrder {
  /** {@link Row#order}. */
  OWN,
  /** Window by window, and within each as {@link #OWN}. */
  BY_WINDOW,
  EARLIEST_FIRST,
  LATEST_FIRST;

  public byte[] of(Row row) {
    return switch (this) {
      case OWN -> OrderKeys.of(row);
      case BY_WINDOW ->
          OrderKeys.then(OrderKeys.at(row.windowStart, row.windowEnd), OrderKeys.of(row));
      case EARLIEST_FIRST -> OrderKeys.at(row.time);
      case LATEST_FIRST -> OrderKeys.at(~row.time);
    };
  }
}
