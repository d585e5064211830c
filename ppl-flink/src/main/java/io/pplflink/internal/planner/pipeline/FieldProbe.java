package io.pplflink.internal.planner.pipeline;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Projection;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Keep;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.pivot.Pivot;
import io.pplflink.internal.step.pivot.TransposeRows;
import io.pplflink.internal.step.window.AssignWindows;
import io.pplflink.internal.step.window.RequireTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Looks at the data while planning, to learn whether some rows have a field. That settles which
 * side a bare name in a join or a subsearch belongs to. Filters are left out, so the answer does
 * not depend on which rows they keep.
 */
public final class FieldProbe {
  /** How many records a first look takes. Most fields are in the very first. */
  private static final long FIRST_LOOK = 10_000;

  private static final int MOST_BRANCHES = 32;

  /** What the data says. */
  public enum Presence {
    PRESENT,
    ABSENT,
    NO_RECORDS,
    /** The records cannot be read ahead, as those of a topic or a pipe. */
    UNKNOWN
  }

  private final String name;
  private final long most;
  private long rows;
  private boolean found;

  private FieldProbe(String name, long most) {
    this.name = name;
    this.most = most;
  }

  /** What the first records say. */
  public static Presence glance(PipelineBuilder rows, String name) {
    return new FieldProbe(name, FIRST_LOOK).in(rows.node());
  }

  /** Reads up to the first record that has the field, and so all of them if none does. */
  public static Presence find(PipelineBuilder rows, String name) {
    return new FieldProbe(name, Long.MAX_VALUE).in(rows.node());
  }

  private Presence in(Node last) {
    if (!last.schema().mayHave(name)) {
      return Presence.ABSENT;
    } else if (last.schema().column(name).isPresent()) {
      return Presence.PRESENT;
    }
    List<Node> branches = new ArrayList<>();
    boolean complete = collect(last, List.of(), branches);
    for (Node branch : branches) {
      complete &= read(branch);
      if (found) {
        return Presence.PRESENT;
      }
    }
    return !complete ? Presence.UNKNOWN : rows == 0 ? Presence.NO_RECORDS : Presence.ABSENT;
  }

  /**
   * Gathers each source with the row-wise steps between it and the end. False if fields may come
   * another way.
   */
  private static boolean collect(Node end, List<Node.Apply> later, List<Node> branches) {
    Deque<Node.Apply> steps = new ArrayDeque<>(later);
    Node node = end;
    for (; node instanceof Node.Apply apply; node = apply.input()) {
      Step step = apply.step();
      if (!(step instanceof Filter
          || step instanceof RequireTime
          || step instanceof AssignWindows)) {
        steps.push(apply);
      }
    }
    if (node instanceof Node.Scan) {
      for (Node.Apply step : steps) {
        node = new Node.Apply(node, step.step(), step.schema(), step.flow(), step.text());
      }
      return branches.add(node) && branches.size() <= MOST_BRANCHES;
    } else if (node instanceof Node.Aggregate
        || (node instanceof Node.Groups groups
            && (groups.logic() instanceof Pivot || groups.logic() instanceof TransposeRows))) {
      // Of what a subsearch or eventstats joins to the rows, no field can be named.
      return node.schema().spreads().isEmpty() && node.schema().visibleColumns().isEmpty();
    }
    List<Node> inputs = node.inputs();
    if (node instanceof Node.Groups groups && groups.logic() instanceof JoinLogic join) {
      Schema right = inputs.get(JoinLogic.RIGHT).schema();
      if (join.onlyFilters() || (right.spreads().isEmpty() && right.visibleColumns().isEmpty())) {
        inputs = List.of(inputs.get(JoinLogic.LEFT));
      }
    }
    boolean complete = true;
    for (Node input : inputs) {
      complete &= branches.size() <= MOST_BRANCHES && collect(input, List.copyOf(steps), branches);
    }
    return complete;
  }

  /** False if the branch's source cannot be read ahead. */
  private boolean read(Node branch) {
    var test = new Keep(List.of(FieldRead.of(name, branch.schema())), List.of());
    Schema kept = Projection.of(branch.schema(), List.of(Glob.exactly(name)));
    var plan =
        new Plan(new Node.Apply(branch, test, kept, branch.flow(), name), false, Limits.DEFAULT);
    Plan.Run run = plan.runEndingIn(plan.last());
    if (!(((Node.Scan) run.input()).source() instanceof RowSource.Local source)
        || !source.isBounded()
        || !source.canBeReadAgain()) {
      return false;
    }
    Layout layout = plan.layout(plan.last());
    long limit = Math.min(most, Long.MAX_VALUE - rows) + rows;
    try {
      source.read(
          new ReadRequest("probe", plan.needed(run.input()), run.stage(), null),
          (kind, description) -> {},
          row -> {
            rows++;
            found |= layout.get(row, name) != MISSING;
          },
          () -> !found && rows < limit);
      return true;
    } catch (PplException e) {
      // The query reports the record, if it has to read so far.
      return false;
    }
  }
}
