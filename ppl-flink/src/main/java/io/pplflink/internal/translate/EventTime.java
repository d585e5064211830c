package io.pplflink.internal.translate;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.window.AssignWindows;
import io.pplflink.internal.step.window.Windows;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the operators of an endless plan need to know about the windows before and after them. */
public final class EventTime {
  private EventTime() {}

  /** The first windows that all of a source's rows go into; null if they take several ways. */
  public static @Nullable Windows firstWindows(Plan plan, Node.Scan scan) {
    Node node = scan;
    while (node.flow().windows() == null && !plan.isShared(node)) {
      Node reader = readerOf(plan, node);
      if (reader == null
          || (reader instanceof Node.Groups
              && reader.inputs().size() > 1
              && !isLookedUpBy(node, reader))) {
        return null;
      }
      node = reader;
    }
    return node.flow().windows();
  }

  public static boolean assignsWindows(Plan.Run run) {
    return run.stage().steps().stream()
        .anyMatch(resolved -> resolved.step() instanceof AssignWindows);
  }

  /**
   * The windows in which a node's rows have waited, so that their times are behind the watermark.
   *
   * @throws PplException if they are sessions, for which there is no bound on that
   */
  public static List<Windows> holding(Node node) {
    Set<Windows> windows = new LinkedHashSet<>();
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (var waiting = new ArrayDeque<>(List.of(node)); !waiting.isEmpty(); ) {
      Node next = waiting.pop();
      if (next.flow().isBounded()
          || !seen.add(next)
          || (next instanceof Node.Apply apply && apply.step() instanceof AssignWindows)) {
        continue;
      } else if (next instanceof Node.Sessions) {
        throw PplException.semantic(
                "on "
                    + next.flow().endless()
                    + ", the rows of '"
                    + next.label()
                    + "' cannot go into other windows or an interval join: a session can last for ever")
            .withHint(
                "write the sessions to a topic, and read that with window_end as its time_field");
      } else if (next instanceof Node.Aggregate || next instanceof Node.Groups) {
        next.inputs().stream()
            .map(Node::flow)
            .filter(flow -> !flow.isBounded() && flow.windows() != null)
            .forEach(flow -> windows.add(flow.windows()));
      }
      waiting.addAll(next.inputs());
    }
    return List.copyOf(windows);
  }

  /** Whether the rows pass the join as they come, keeping their time. */
  @SuppressWarnings("ReferenceEquality") // Nodes are compared by identity.
  private static boolean isLookedUpBy(Node rows, Node join) {
    return join instanceof Node.Groups groups
        && groups.logic() instanceof JoinLogic logic
        && logic.within() == null
        && groups.inputs().get(JoinLogic.LEFT) == rows;
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are compared by identity.
  private static @Nullable Node readerOf(Plan plan, Node node) {
    return plan.nodes().stream()
        .filter(other -> other.inputs().stream().anyMatch(input -> input == node))
        .findAny()
        .orElse(null);
  }
}
