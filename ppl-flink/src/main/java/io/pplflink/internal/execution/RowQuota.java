package io.pplflink.internal.execution;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.Keep;
import io.pplflink.internal.step.Remove;
import io.pplflink.internal.step.RenameMatches;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.order.FirstRows;
import java.util.OptionalLong;

/** Tells when an endless query has given all the rows that it ever will. */
public final class RowQuota {
  private RowQuota() {}

  /** The count of a {@code head} over all rows, if the steps after it give one row for each. */
  public static OptionalLong of(Node last) {
    Node node = last;
    while (node instanceof Node.Apply apply && keepsEveryRow(apply.step())) {
      node = apply.input();
    }
    return node instanceof Node.Groups groups
            && groups.logic() instanceof FirstRows head
            && head.counted() == null
            && groups.keys().get(0).values().isEmpty()
            && groups.flow().windows() == null
        ? OptionalLong.of(head.count())
        : OptionalLong.empty();
  }

  private static boolean keepsEveryRow(Step step) {
    return step instanceof Step.Unchanged
        || step instanceof Keep
        || step instanceof Remove
        || step instanceof Assign
        || step instanceof RenameMatches;
  }
}
