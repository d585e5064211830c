package io.pplflink.internal.step;

import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import java.io.Serializable;
import java.util.List;

/**
 * A run of steps, fused. Its rows have one layout from the first step to the last, so that each is
 * built once and changed in place.
 *
 * @param frame the layout of the rows that the stage takes; a source decodes straight into it
 * @param output the layout of the rows that it gives
 */
public record Stage(Layout frame, List<Resolved> steps, Layout output, Limits limits)
    implements Serializable {
  /** A step, and what is needed after it. */
  public record Resolved(Step step, Requirement after) implements Serializable {}

  /** The same layouts and limits, with other steps. */
  public Stage with(List<Resolved> others) {
    return new Stage(frame, List.copyOf(others), output, limits);
  }

  /** A test that a row has to pass to get through the filters at the stage's start. */
  public SourcePredicate entryTest() {
    return new SourcePredicate.All(
        steps.stream()
            .map(Resolved::step)
            .takeWhile(Filter.class::isInstance)
            .map(filter -> ((Filter) filter).condition().implied())
            .toList());
  }

  /** Code for one thread. It takes rows in the {@link #frame} layout, and may change them. */
  public RowSink open(ErrorReporter errors, RowSink out) {
    var context = new RowContext(frame, errors, limits);
    RowSink sink = new Reshape(frame, output).into(out);
    for (int i = steps.size() - 1; i >= 0; i--) {
      sink = steps.get(i).step().compile(steps.get(i).after(), context, sink);
    }
    return sink;
  }
}
