package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Eval;

/** Plans {@code eval}. Each assignment sees those before it. */
final class EvalPlanner {
  private EvalPlanner() {}

  static PipelineBuilder plan(Eval eval, PipelineBuilder input) {
    PipelineBuilder rows = input;
    for (Assignment assignment : eval.assignments()) {
      ExpressionBinding binding = rows.binding();
      Expr value = binding.binder().bind(assignment.value());
      rows = binding.pipe().assign(assignment.name().text(), value);
    }
    return rows;
  }
}
