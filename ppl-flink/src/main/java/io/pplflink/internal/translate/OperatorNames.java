package io.pplflink.internal.translate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.runtime.OperatorName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;

/**
 * The names of a plan's operators. An id counts only the steps of its own kind, so that a changed
 * filter leaves it as it is, and ends in a digest of the shape of the step's state, so that state
 * is never restored into a step that would misread it.
 */
final class OperatorNames {
  private static final int LABEL_LENGTH = 80;

  private final Plan plan;
  private final String prefix;
  private final IdentityHashMap<Node, String> ids = new IdentityHashMap<>();

  OperatorNames(Plan plan, String prefix) {
    this.plan = plan;
    this.prefix = prefix;
    Map<String, Integer> counts = new HashMap<>();
    for (Node node :
        inReadingOrder(
            plan.last(), Collections.newSetFromMap(new IdentityHashMap<>()), new ArrayList<>())) {
      String kind = kind(node);
      // A run of steps is one operator, which is named after the node that feeds it.
      boolean continuesRun =
          node instanceof Node.Apply apply
              && apply.input() instanceof Node.Apply
              && !plan.isShared(apply.input());
      ids.put(
          node,
          continuesRun
              ? requireNonNull(ids.get(node.inputs().get(0)))
              : prefix + "/" + kind + "-" + counts.merge(kind, 1, Integer::sum));
    }
  }

  OperatorName of(Node node) {
    String shape = shapeOfState(node);
    String label = node.label();
    return new OperatorName(
        ids.get(node) + (shape.isEmpty() ? "" : "-" + digest(shape)),
        label.length() > LABEL_LENGTH ? label.substring(0, LABEL_LENGTH) + "..." : label);
  }

  OperatorName ofResult() {
    return new OperatorName(
        prefix + "/result-" + digest(plan.layout(plan.last()).toString()), "result");
  }

  private static List<Node> inReadingOrder(Node node, Set<Node> seen, List<Node> nodes) {
    if (seen.add(node)) {
      node.inputs().forEach(input -> inReadingOrder(input, seen, nodes));
      nodes.add(node);
    }
    return nodes;
  }

  private static String kind(Node node) {
    if (node instanceof Node.Scan scan) {
      return "source-" + scan.source().name();
    } else if (node instanceof Node.Apply) {
      return node.flow().isChangelog() ? "changes" : "steps";
    } else if (node instanceof Node.Aggregate) {
      return "aggregate";
    } else if (node instanceof Node.Groups) {
      return "groups";
    }
    return node instanceof Node.Sessions ? "sessions" : "union";
  }

  private String shapeOfState(Node node) {
    if (node instanceof Node.Aggregate || node instanceof Node.Groups) {
      // The command's words decide what its keys and accumulators are.
      String command = node.label().replaceAll("\\s", "");
      return node instanceof Node.Aggregate
          ? command
          : command + node.inputs().stream().map(input -> plan.layout(input).keys()).toList();
    } else if (node instanceof Node.Sessions sessions) {
      return sessions.sessions().gap() + plan.layout(node).keys().toString();
    }
    return node instanceof Node.Apply && node.flow().isChangelog()
        ? plan.layout(node).keys().toString()
        : "";
  }

  static String digest(String text) {
    var checksum = new CRC32C();
    checksum.update(text.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }
}
