package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.runtime.queryset.Exit;
import io.pplflink.internal.step.window.SupplyTime;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.translate.EventTime;
import io.pplflink.internal.translate.StateIds;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The row-wise steps with which a query starts on one source.
 *
 * @param windows the first that the rows go into, if they can be late for those
 * @param shareable whether the text of a command is all that decides what its steps do
 */
record Opening(
    Plan plan,
    Node.Scan scan,
    List<Node.Apply> steps,
    @Nullable Windows windows,
    Exit exit,
    boolean shareable) {
  /** The steps up to this node; {@code end} may be the scan itself. */
  static Opening of(Plan plan, Node end, Exit exit, boolean shareable) {
    Deque<Node.Apply> steps = new ArrayDeque<>();
    Node start = end;
    while (start instanceof Node.Apply apply) {
      steps.push(apply);
      start = apply.input();
    }
    var scan = (Node.Scan) start;
    Windows windows = scan.flow().isBounded() ? null : EventTime.firstWindows(plan, scan);
    return new Opening(plan, scan, List.copyOf(steps), windows, exit, shareable);
  }

  /** The node whose rows meet the step at this depth. */
  Node before(int depth) {
    return depth == 0 ? scan : steps.get(depth - 1);
  }

  /** The same for openings whose next step is the same, given that all before it are. */
  @Nullable Object stepAt(int depth) {
    if (!shareable || depth == steps.size()) {
      return null;
    }
    Node.Apply step = steps.get(depth);
    return List.of(
        scan.text().toString(), step.text().toString(), step.step().getClass(), step.schema());
  }

  /** How many of the steps lead to a time that the query supplies. The source runs those. */
  int trunk() {
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).step() instanceof SupplyTime) {
        return i + 1;
      }
    }
    return 0;
  }

  /** Names the read that it shares with the queries that have the same source and time. */
  String readId() {
    String source = "source-" + scan.source().name();
    if (trunk() == 0) {
      return source;
    }
    // The length of the window that asks for the time is no part of that time.
    String window = steps.get(trunk() - 1).text().toString();
    String commands =
        Stream.concat(Stream.of(scan), steps.stream().limit(trunk()))
            .map(node -> node.text().toString())
            .filter(text -> !text.equals(window))
            .distinct()
            .collect(Collectors.joining("\n"));
    return source
        + "-"
        + StateIds.digest(shareable ? commands : commands + "\n" + exit.target().id());
  }
}
