package io.pplflink.internal.planner.command;

import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.TimeAttribute;
import io.pplflink.internal.planner.pipeline.UnionPlanner;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.syntax.Append;
import io.pplflink.internal.syntax.AppendPipe;
import io.pplflink.internal.syntax.Union;
import java.util.ArrayList;
import java.util.List;

/** Plans {@code append}, {@code appendpipe}, {@code union} and {@code multisearch}. */
final class AppendPlanner {
  private AppendPlanner() {}

  static PipelineBuilder append(Append append, PipelineBuilder rows) {
    return UnionPlanner.inOrder(rows, List.of(rows, rows.planning().plan(append.subsearch())));
  }

  static PipelineBuilder appendPipe(AppendPipe append, PipelineBuilder rows) {
    return UnionPlanner.inOrder(rows, List.of(rows, rows.planning().plan(append.commands(), rows)));
  }

  static PipelineBuilder union(Union union, PipelineBuilder input) {
    List<PipelineBuilder> inputs =
        new ArrayList<>(input.last() == null ? List.of() : List.of(input));
    union.datasets().forEach(dataset -> inputs.add(Datasets.plan(dataset, input.branch())));
    if (inputs.size() < 2 && union.datasets().get(0).sources().size() < 2) {
      throw input.mistake("this needs at least two datasets");
    }
    PipelineBuilder rows =
        UnionPlanner.inOrder(
            input.last() == null
                ? input.in(input.scope().inWindow(inputs.get(0).scope().window()))
                : input,
            inputs);
    // On a stream, and so in a window of a file too, rows come in event time.
    if (union.newestFirst()
        && rows.flow().isBounded()
        && !rows.flow().scoped()
        && rows.schema().mayHave(PipelineBuilder.TIMESTAMP)) {
      rows =
          rows.orderBy(
              List.of(
                  new Reorder.Key(
                      TimeAttribute.of(rows, rows.read(PipelineBuilder.TIMESTAMP)).time(), true)));
    }
    return union.limit() == 0 ? rows : GroupPlanner.first(rows, List.of(), union.limit());
  }
}
