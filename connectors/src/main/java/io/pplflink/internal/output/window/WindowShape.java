package io.pplflink.internal.output.window;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.step.window.Windows;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the operators of a sink agree on.
 *
 * @param windows those of the rows; null if all rows are one table
 * @param ordered whether each window is written by one task, in row order
 */
public record WindowShape(
    ColumnExpansion expansion, @Nullable Windows windows, boolean endless, boolean ordered)
    implements Serializable {
  /** Counts up by one from each window to the next, if they are regular. */
  long numberOf(WindowBounds window) {
    long step =
        windows instanceof Windows.Fixed fixed ? fixed.slide() : window.end() - window.start();
    return step <= 0 ? 0 : Math.floorDiv(window.start(), step);
  }
}
