package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.Stage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Steps that serve several queries, and so are resolved for what those need together.
 *
 * @param stage its rows leave in its frame
 * @param needed what the steps need of their input
 */
record FusedSteps(Stage stage, Requirement needed) {
  static FusedSteps of(Schema input, List<Node.Apply> steps, Requirement after, Limits limits) {
    Deque<Stage.Resolved> resolved = new ArrayDeque<>();
    Requirement needed = after;
    Layout frame = new Layout(List.of(), KeySet.none());
    for (int i = steps.size() - 1; i >= 0; i--) {
      Node.Apply step = steps.get(i);
      frame = frame.plus(Layout.of(step.schema(), needed));
      resolved.push(new Stage.Resolved(step.step(), needed));
      needed = step.step().needs(needed);
    }
    frame = frame.plus(Layout.of(input, needed));
    return new FusedSteps(new Stage(frame, List.copyOf(resolved), frame, limits), needed);
  }
}
