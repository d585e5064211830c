package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Keep;
import io.pplflink.internal.step.Remove;
import io.pplflink.internal.step.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A sort by fields at the end of a stage. A row can be dropped in front of it unnoticed, since
 * nothing that would have run for that row can report an error or drop others.
 *
 * @param at its index among the stage's steps
 */
public record FinalSort(Stage stage, int at, List<Reorder.Key> keys) {
  public static Optional<FinalSort> of(Stage stage) {
    List<Stage.Resolved> steps = stage.steps();
    int at = steps.size() - 1;
    while (at >= 0
        && (steps.get(at).step() instanceof Keep || steps.get(at).step() instanceof Remove)) {
      at--;
    }
    return at >= 0
            && steps.get(at).step() instanceof Reorder sort
            && sort.keys().stream().allMatch(key -> key.value() instanceof FieldRead)
        ? Optional.of(new FinalSort(stage, at, sort.keys()))
        : Optional.empty();
  }

  /** The same, with a filter on its keys right in front of it. */
  public FinalSort behind(Expr condition) {
    List<Stage.Resolved> steps = new ArrayList<>(stage.steps());
    Stage.Resolved sort = steps.get(at);
    steps.add(at, new Stage.Resolved(new Filter(condition), sort.step().needs(sort.after())));
    return new FinalSort(stage.with(steps), at + 1, keys);
  }
}
