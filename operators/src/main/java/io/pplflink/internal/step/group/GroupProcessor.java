package io.pplflink.internal.step.group;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ValueCodec;
import org.jspecify.annotations.Nullable;

/** Works through groups of rows, one group at a time. */
public interface GroupProcessor {
  /** Takes the group's next row, which is then its own. */
  void accept(int input, Row row);

  /** Ends the group, and is then ready for another. */
  void finish();

  /** A processor that never looks ahead, and so can work on a group that never ends. */
  interface Resumable extends GroupProcessor {
    /**
     * Puts the group aside, and is then ready for another. The result is for {@link ValueCodec}.
     */
    @Nullable Object suspend();

    /** Goes on with a group that was put aside. */
    void resume(@Nullable Object suspended);
  }
}
