package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.step.group.GroupKey;

/** When the rows of a group are worked on. */
public enum GroupTiming {
  /** All together, when the input has ended. */
  AT_THE_END,
  /** All together, when their window closes. */
  BY_WINDOW,
  /** One by one, as the watermark passes them. */
  RUNNING,
  /** As {@link #RUNNING}, by their own time even if they are in a window. */
  BY_TIME;

  public static GroupTiming of(GroupKey key, boolean endless) {
    if (key.byWindow()) {
      return BY_WINDOW;
    }
    return endless ? RUNNING : AT_THE_END;
  }

  public long due(Row row) {
    if (this == BY_TIME) {
      return row.time;
    } else if (this != AT_THE_END && row.isWindowed()) {
      return row.windowEnd - 1;
    }
    return this == RUNNING ? row.time : EncodedRow.AT_THE_END;
  }
}
