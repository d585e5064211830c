package io.pplflink.internal.translate;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.step.join.JoinLogic;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;

/** The ways that records take to a plan's result. The right side of a join is on none of them. */
final class RecordPaths {
  private final IdentityHashMap<Node, Integer> readers = new IdentityHashMap<>();

  RecordPaths(Plan plan) {
    for (var waiting = new ArrayDeque<>(List.of(plan.last())); !waiting.isEmpty(); ) {
      Node next = waiting.pop();
      if (readers.merge(next, 1, Integer::sum) == 1) {
        waiting.addAll(inputsOf(next));
      }
    }
  }

  /** Whether a row that this node drops is a record, and has no other way into the result. */
  boolean dropsRecords(Node node) {
    return readers.containsKey(node) && inputsOf(node).stream().allMatch(this::givesRecordsToOne);
  }

  private boolean givesRecordsToOne(Node node) {
    return !(node instanceof Node.Aggregate)
        && readers.getOrDefault(node, 0) == 1
        && dropsRecords(node);
  }

  private static List<Node> inputsOf(Node node) {
    return node instanceof Node.Groups groups && groups.logic() instanceof JoinLogic
        ? List.of(node.inputs().get(JoinLogic.LEFT))
        : node.inputs();
  }
}
