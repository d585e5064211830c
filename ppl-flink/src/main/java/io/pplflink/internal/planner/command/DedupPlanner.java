package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.order.FirstOfRuns;
import io.pplflink.internal.step.order.FirstRows;
import io.pplflink.internal.syntax.Dedup;
import java.util.List;

/**
 * Plans {@code dedup}. A row with a null among its fields is dropped or, on request, always kept.
 */
final class DedupPlanner {
  private DedupPlanner() {}

  static PipelineBuilder plan(Dedup dedup, PipelineBuilder input) {
    List<FieldRead> fields = dedup.fields().stream().map(input::field).toList();
    PipelineBuilder rows = dedup.keepEmpty() ? input : input.withoutNulls(fields);
    Expr complete = DerivedExpressions.noneNull(fields);
    if (dedup.consecutive()) {
      return GroupPlanner.process(
          rows,
          List.of(),
          new FirstOfRuns(dedup.count(), GroupKey.of(fields, false), complete),
          rows.schema());
    }
    return GroupPlanner.process(
        rows,
        fields,
        new FirstRows(dedup.count(), 0, dedup.keepEmpty() ? complete : null),
        rows.schema());
  }
}
