package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.FillAll;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.FillNull;
import java.util.List;

/** Plans {@code fillnull}. */
final class FillNullPlanner {
  private FillNullPlanner() {}

  static PipelineBuilder plan(FillNull fill, PipelineBuilder input) {
    if (fill.everywhere() != null) {
      return everywhere(fill.everywhere(), input.binding());
    }
    PipelineBuilder rows = input;
    for (Assignment named : fill.named()) {
      ExpressionBinding binding = rows.binding();
      Expr value =
          DerivedExpressions.firstNonNull(
              rows.field(named.name()), binding.binder().bind(named.value()));
      rows = binding.pipe().update(new Assign(named.name().text(), value));
    }
    return rows;
  }

  private static PipelineBuilder everywhere(Expression written, ExpressionBinding binding) {
    Expr value = binding.binder().bind(written);
    Schema before = binding.pipe().schema();
    List<FieldRead> columns =
        before.alwaysShown().stream().map(name -> FieldRead.of(name, before).unfilled()).toList();
    KeySet filled =
        before
            .dynamicKeys()
            .or(
                KeySet.anyOf(
                    before.visibleColumns().stream()
                        .map(column -> Glob.exactly(column.name()))
                        .toList()));
    Schema after =
        before.mapColumns(
            column ->
                Names.isHidden(column.name())
                    ? column
                    : column.typed(Type.either(column.type(), value.type())));
    return binding.pipe().apply(new FillAll(value, columns), after.withFilled(filled));
  }
}
