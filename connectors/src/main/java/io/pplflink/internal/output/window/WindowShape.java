package io.pplflink.internal.output.window;

import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.step.window.Windows;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the operators of a sink agree on.
 *
 * @param windows those of the rows; null if all rows are one table
 * @param ordered whether each window is written by one task, in row order
 * @param queries if several share the sink, the shape of each; this one is for any other. Else
 *     null.
 */
public record WindowShape(
    ColumnExpansion expansion,
    @Nullable Windows windows,
    boolean endless,
    boolean ordered,
    @Nullable Map<String, WindowShape> queries)
    implements Serializable {
  public WindowShape(
      ColumnExpansion expansion, @Nullable Windows windows, boolean endless, boolean ordered) {
    this(expansion, windows, endless, ordered, null);
  }

  /** That of the query whose window this is. */
  public WindowShape of(WindowBounds window) {
    return queries == null ? this : queries.getOrDefault(window.query(), this);
  }

  /**
   * For the blocks of a window. Those of a shared sink may be from before its query was changed.
   */
  ColumnCollector collectorOf(WindowBounds window) {
    return new ColumnCollector(queries == null ? expansion : of(window).expansion.withAnyKey());
  }

  /** Counts up by one from each window to the next, if they are regular. */
  long numberOf(WindowBounds window) {
    long step =
        windows instanceof Windows.Fixed fixed ? fixed.slide() : window.end() - window.start();
    return (step <= 0 ? 0 : Math.floorDiv(window.start(), step)) + window.query().hashCode();
  }
}
