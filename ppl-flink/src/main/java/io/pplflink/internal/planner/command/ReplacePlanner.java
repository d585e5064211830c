package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.Replacement;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Mapping;
import io.pplflink.internal.syntax.Replace;

/** Plans {@code replace}. Each pair works on what the one before gave. */
final class ReplacePlanner {
  private ReplacePlanner() {}

  static PipelineBuilder plan(Replace replace, PipelineBuilder input) {
    PipelineBuilder rows = input;
    for (Expression.Name name : replace.fields()) {
      FieldRead field = rows.field(name);
      Expr value = field;
      for (Mapping pair : replace.replacements()) {
        value = Replacement.of(pair.from().text(), pair.to().text()).in(value);
      }
      rows = rows.update(new Assign(name.text(), value, field)).changed(name.text(), null);
    }
    return rows;
  }
}
