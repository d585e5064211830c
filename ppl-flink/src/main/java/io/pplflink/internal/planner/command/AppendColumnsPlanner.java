package io.pplflink.internal.planner.command;

import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.JoinBuilder;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.join.Merge;
import io.pplflink.internal.step.join.Precedence;
import io.pplflink.internal.step.join.Side;
import io.pplflink.internal.syntax.AppendColumns;
import io.pplflink.internal.syntax.Dataset;
import io.pplflink.internal.syntax.Join;
import io.pplflink.internal.syntax.Search;
import io.pplflink.internal.syntax.Window;
import java.util.List;

/** Plans {@code appendcol} as a full join on the number of each row. */
final class AppendColumnsPlanner {
  private AppendColumnsPlanner() {}

  static PipelineBuilder plan(AppendColumns append, PipelineBuilder input) {
    String leftNumber = input.requireEnd().hiddenKey();
    String rightNumber = input.hiddenKey();
    PipelineBuilder left = GroupPlanner.number(input, leftNumber);
    PipelineBuilder right =
        GroupPlanner.number(
            input.planning().plan(append.commands(), start(append, input)), rightNumber);
    var merge =
        new Merge(
            Side.of(left.schema(), null),
            Side.of(right.schema(), null),
            new Precedence.Overwrite(append.override()));
    var sameNumber = new JoinBuilder.Key(left.read(leftNumber), right.read(rightNumber), false);
    return JoinBuilder.join(
        left,
        right,
        List.of(sameNumber),
        new JoinLogic(Join.Kind.FULL, merge, null, 0, null),
        JoinBuilder.merged(left.schema(), right.schema()));
  }

  /**
   * The query's source, in the windows that are in force; or nothing, if the commands name their
   * own.
   */
  private static PipelineBuilder start(AppendColumns append, PipelineBuilder input) {
    if (append.commands().commands().get(0) instanceof Search search && search.source() != null) {
      return input.branch();
    }
    Dataset source = input.scope().source();
    if (source == null) {
      throw input
          .mistake("appendcol runs its commands on the query's source, and this query names none")
          .withHint("start them with source=");
    }
    PipelineBuilder rows = Datasets.plan(source, input.branch());
    Window window = input.scope().window();
    return window == null ? rows : WindowPlanner.plan(window, rows);
  }
}
