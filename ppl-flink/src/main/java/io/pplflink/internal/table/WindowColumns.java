package io.pplflink.internal.table;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.aggregate.Aggregation;
import io.pplflink.internal.step.group.RunningLogic;
import io.pplflink.internal.step.window.RowTime;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Finds the column of a result that still holds the start of each row's window. */
final class WindowColumns {
  private WindowColumns() {}

  static Optional<String> startOf(Node last) {
    Set<String> assignedLater = new HashSet<>();
    for (Node node = last;
        node.flow().windows() != null && !node.inputs().isEmpty();
        node = node.inputs().get(0)) {
      if (node instanceof Node.Apply apply && apply.step() instanceof Assign assign) {
        if (assignedLater.add(assign.name())
            && assign.value() == RowTime.WINDOW_START
            && isTimestamp(last, assign.name())) {
          return Optional.of(assign.name());
        }
      } else if (node instanceof Node.Aggregate aggregate) {
        Aggregation groups = aggregate.aggregation();
        for (int i = 0; i < groups.keyNames().size(); i++) {
          String name = groups.keyNames().get(i);
          if (groups.key().values().get(i) == RowTime.WINDOW_START
              && !assignedLater.contains(name)
              && isTimestamp(last, name)) {
            return Optional.of(name);
          }
        }
        break;
      } else if (node instanceof Node.Union
          || (node instanceof Node.Groups groups && !(groups.logic() instanceof RunningLogic))) {
        // These can add rows of their own.
        break;
      }
    }
    return Optional.empty();
  }

  /** A time attribute can be null in no row. */
  private static boolean isTimestamp(Node last, String name) {
    return last.schema().visibleColumns().stream()
        .anyMatch(
            column ->
                column.name().equals(name)
                    && column.always()
                    && column.type() == BasicType.TIMESTAMP);
  }
}
