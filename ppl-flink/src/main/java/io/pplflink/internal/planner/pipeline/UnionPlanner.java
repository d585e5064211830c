package io.pplflink.internal.planner.pipeline;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.step.window.RowTime;
import java.util.ArrayList;
import java.util.List;

/** Plans the rows of several pipelines as one. */
public final class UnionPlanner {
  private UnionPlanner() {}

  /** The rows of each input after those of the one before, in the scope of {@code at}. */
  public static PipelineBuilder inOrder(PipelineBuilder at, List<PipelineBuilder> inputs) {
    if (inputs.size() == 1) {
      return at.then(inputs.get(0).node());
    }
    boolean shareWindows =
        inputs.stream().map(PipelineBuilder::flow).reduce(Flow::and).orElseThrow().scoped();
    List<PipelineBuilder> numbered = new ArrayList<>();
    for (PipelineBuilder input : inputs) {
      PipelineBuilder rows = input.at(at.span());
      numbered.add(
          (shareWindows ? rows : outOfWindows(rows))
              .orderBy(List.of(new Reorder.Key(Constant.of((long) numbered.size()), false))));
    }
    return mix(at, numbered);
  }

  /** The rows of all inputs, each in the place that its own order gives it. */
  static PipelineBuilder mix(PipelineBuilder at, List<PipelineBuilder> inputs) {
    inputs.forEach(PipelineBuilder::requireFinalRows);
    if (inputs.stream().map(input -> input.scope().partition()).distinct().count() > 1) {
      throw notAfterOuterValues(at);
    }
    Flow flow = inputs.stream().map(PipelineBuilder::flow).reduce(Flow::and).orElseThrow();
    List<String> times =
        flow.timeFields().stream()
            .map(
                name ->
                    inputs.stream().allMatch(input -> input.flow().timeFields().contains(name))
                        ? name
                        : PipelineBuilder.NO_FIELD)
            .toList();
    Schema schema =
        inputs.stream().map(PipelineBuilder::schema).reduce(JoinBuilder::merged).orElseThrow();
    PipelineBuilder mixed =
        at.then(
            new Node.Union(
                inputs.stream().map(PipelineBuilder::node).toList(),
                schema,
                flow.withTimeFields(times),
                at.label()));
    return flow.scoped() ? mixed : mixed.in(mixed.scope().inWindow(null));
  }

  /**
   * The same rows in the same order, window after window, for commands that see them all at once.
   */
  public static PipelineBuilder outOfWindows(PipelineBuilder rows) {
    if (!rows.flow().scoped()) {
      return rows;
    }
    var byWindow =
        new Reorder(
            List.of(
                new Reorder.Key(RowTime.WINDOW_START, false),
                new Reorder.Key(RowTime.WINDOW_END, false)));
    return rows.apply(byWindow, rows.schema(), rows.flow().inWindows(null, false))
        .in(rows.scope().inWindow(null));
  }

  static PplException notAfterOuterValues(PipelineBuilder at) {
    return at.mistake("in a subsearch, this cannot follow a use of the outer row's fields")
        .withHint("move the condition on the outer row after it");
  }
}
