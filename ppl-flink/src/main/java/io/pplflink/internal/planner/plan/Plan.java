package io.pplflink.internal.planner.plan;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Resolution;
import io.pplflink.internal.step.Stage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A planned query, with its fields resolved. */
public final class Plan {
  private static final int STEPS_PER_LEVEL = 5;

  private final Node last;
  private final Resolution<Node> resolution;
  private final Limits limits;

  /**
   * Resolves the plan that ends in {@code last}; {@code ordered} if its reader can see row order.
   */
  public Plan(Node last, boolean ordered, Limits limits) {
    this.last = last;
    this.limits = limits;
    resolution = new Resolution<>(last, Requirement.ALL.withOrder(ordered));
  }

  /** The node that gives the result. */
  public Node last() {
    return last;
  }

  /** Every node, each after its inputs. */
  public List<Node> nodes() {
    return resolution.steps();
  }

  public Limits limits() {
    return limits;
  }

  /** What is needed of a node's rows. */
  public Requirement needed(Node node) {
    return resolution.of(node);
  }

  /** The layout in which a node's rows leave it. */
  public Layout layout(Node node) {
    return Layout.of(node.schema(), needed(node));
  }

  /** Whether more than one node reads this one. */
  public boolean isShared(Node node) {
    return resolution.isShared(node);
  }

  /**
   * The longest run of row-wise steps that ends in this node; it has none if the node is no step.
   */
  public Run runEndingIn(Node end) {
    Deque<Stage.Resolved> steps = new ArrayDeque<>();
    Layout frame = layout(end);
    Node start = end;
    while (start instanceof Node.Apply apply && (steps.isEmpty() || !isShared(apply))) {
      steps.push(new Stage.Resolved(apply.step(), needed(apply)));
      start = apply.input();
      frame = frame.plus(layout(start));
      checkLength(steps.size());
    }
    for (Stage.Resolved step : start instanceof Node.Scan ? steps : List.<Stage.Resolved>of()) {
      for (String key : step.step().readsRaw()) {
        frame = needed(end).keys().contains(key) ? frame : frame.withoutSlotFor(key);
      }
    }
    return new Run(start, new Stage(frame, List.copyOf(steps), layout(end), limits));
  }

  /** Each step of a stage calls the next, so a long one would overflow the stack of its task. */
  private void checkLength(int steps) {
    int most = STEPS_PER_LEVEL * limits.query().nesting();
    if (steps > most) {
      throw PplException.semantic("the query has more than " + most + " row-wise steps in a row")
          .withHint("the configuration can raise limits.query_depth");
    }
  }

  /** A fused stage, and the node whose rows it takes. */
  public record Run(Node input, Stage stage) {}
}
