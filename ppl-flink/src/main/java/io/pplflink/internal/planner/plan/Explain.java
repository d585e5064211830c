package io.pplflink.internal.planner.plan;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.join.JoinLogic;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** A plan for people: each step, what is needed of its rows, and what those rows carry. */
public final class Explain {
  private Explain() {}

  /** One step: the command that it is for, how it gets its rows, and what is needed of those. */
  public record Entry(int number, String command, String how, Requirement needed, Layout layout) {}

  public static String text(Plan plan) {
    return entries(plan).stream()
        .map(
            step ->
                "%-3d %s\n    %s\n    needed: %s\n    row:    %s\n"
                    .formatted(step.number, step.command, step.how, step.needed, step.layout))
        .collect(Collectors.joining());
  }

  public static List<Entry> entries(Plan plan) {
    IdentityHashMap<Node, Integer> numbers = new IdentityHashMap<>();
    IdentityHashMap<Node, Node> readers = new IdentityHashMap<>();
    plan.nodes().forEach(node -> node.inputs().forEach(input -> readers.put(input, node)));
    List<Entry> entries = new ArrayList<>();
    int shown = 0;
    for (Node node : plan.nodes()) {
      // Of a command's run of row-wise steps, only the last is shown.
      boolean continues =
          node instanceof Node.Apply
              && !plan.isShared(node)
              && readers.get(node) instanceof Node.Apply next
              && next.label().equals(node.label());
      if (continues) {
        numbers.put(node, numbers.get(node.inputs().get(0)));
        continue;
      }
      numbers.put(node, ++shown);
      String inputs =
          node.inputs().stream()
              .map(numbers::get)
              .map(String::valueOf)
              .collect(Collectors.joining(" and "));
      entries.add(
          new Entry(shown, node.label(), how(node, inputs), plan.needed(node), plan.layout(node)));
    }
    return entries;
  }

  private static String how(Node node, String inputs) {
    if (node instanceof Node.Scan scan) {
      return "reads " + scan.source().describe();
    } else if (node instanceof Node.Apply) {
      return "row by row, after " + inputs;
    } else if (node instanceof Node.Aggregate aggregate) {
      return "aggregates "
          + inputs
          + by(aggregate.aggregation().key())
          + (node.flow().isChangelog() ? ", as a changelog" : "");
    } else if (node instanceof Node.Groups groups) {
      return (groups.logic() instanceof JoinLogic ? "joins " : "goes in order through ")
          + inputs
          + by(groups.keys().get(groups.keys().size() - 1));
    }
    return (node instanceof Node.Union ? "mixes " : "finds the sessions of ") + inputs;
  }

  private static String by(GroupKey key) {
    List<String> parts = new ArrayList<>(key.byWindow() ? List.of("window") : List.of());
    key.needs().names().stream().map(Names::display).forEach(parts::add);
    return parts.isEmpty() ? "" : " by " + String.join(", ", parts);
  }
}
