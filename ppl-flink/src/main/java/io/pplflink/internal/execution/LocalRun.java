package io.pplflink.internal.execution;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Runs a plan on the caller's thread, if it only looks at one source's rows as they come. */
public final class LocalRun implements Execution {
  private final Plan plan;
  private final ErrorCounts errors = new ErrorCounts();

  private volatile boolean stopped;

  private LocalRun(Plan plan) {
    this.plan = plan;
  }

  /** Empty if the plan needs a cluster. */
  public static Optional<Execution> of(Plan plan) {
    boolean local =
        plan.nodes().stream().allMatch(node -> !node.flow().scoped() && keepsFlowing(plan, node));
    return local ? Optional.of(new LocalRun(plan)) : Optional.empty();
  }

  @Override
  public void forEach(RowSink out) {
    feed(plan.last(), out);
  }

  @Override
  public ErrorCounts errors() {
    return errors;
  }

  @Override
  public void close() {
    stopped = true;
  }

  private static boolean keepsFlowing(Plan plan, Node node) {
    if (node instanceof Node.Scan scan) {
      return scan.source() instanceof RowSource.Local;
    } else if (node instanceof Node.Apply apply) {
      return apply.step().keepsOrder() || !plan.needed(node).order();
    }
    // Endless rows reach a group in the order of their times, for which they must wait in a job.
    return node instanceof Node.Groups groups
        && groups.flow().isBounded()
        && groups.inputs().size() == 1
        && groups.keys().get(0).values().isEmpty()
        && !groups.keys().get(0).byWindow()
        && open(plan, groups, (kind, description) -> {}, row -> {})
            instanceof GroupProcessor.Resumable;
  }

  private static GroupProcessor open(
      Plan plan, Node.Groups groups, ErrorReporter errors, RowSink out) {
    var context = new RowContext(plan.layout(groups.inputs().get(0)), errors, plan.limits());
    return groups.logic().open(plan.needed(groups), List.of(context), plan.layout(groups), out);
  }

  /** Gives all the rows of a node to a sink. */
  private void feed(Node node, RowSink out) {
    if (node instanceof Node.Groups groups) {
      feedGroup(groups, out);
      return;
    }
    Plan.Run run = plan.runEndingIn(node);
    if (run.input() instanceof Node.Scan scan) {
      var reading = new ReadRequest(scan.source().name(), plan.needed(scan), run.stage(), null);
      ((RowSource.Local) scan.source()).read(reading, errors, out, () -> !stopped);
    } else {
      feed(
          run.input(),
          new Reshape(plan.layout(run.input()), run.stage().frame())
              .into(run.stage().open(errors, out)));
    }
  }

  private void feedGroup(Node.Groups groups, RowSink out) {
    GroupProcessor processor = open(plan, groups, errors, out);
    long limit = groups.logic().rowLimit().orElse(Long.MAX_VALUE);
    var seen = new AtomicLong();
    feed(
        groups.inputs().get(0),
        row -> {
          long count = seen.incrementAndGet();
          if (count >= limit) {
            stopped = true;
          }
          if (count <= limit) {
            processor.accept(0, row);
          }
        });
    if (seen.get() > 0) {
      processor.finish();
    }
  }
}
