package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.spath.SpathExtract;
import io.pplflink.internal.step.spath.SpathFlatten;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Spath;
import java.util.List;

/** Plans {@code spath}. */
final class SpathPlanner {
  private SpathPlanner() {}

  static PipelineBuilder plan(Spath spath, PipelineBuilder rows) {
    Name named = spath.input();
    List<Expr> inputs =
        named != null
            ? List.of(rows.field(named))
            : SpathFlatten.DEFAULT_INPUTS.stream()
                .filter(rows.schema()::mayHave)
                .<Expr>map(rows::read)
                .toList();
    if (inputs.isEmpty()) {
      throw rows.mistake(
              "spath finds none of " + String.join(", ", SpathFlatten.DEFAULT_INPUTS) + " to read")
          .withHint("name the field with input=");
    }
    Name output = spath.output();
    Name path = spath.path();
    if (path != null) {
      Expr input = inputs.stream().reduce(DerivedExpressions::firstNonNull).orElseThrow();
      return rows.assign(
          output == null ? path.text().replaceFirst("^\\$\\.", "") : output.text(),
          SpathExtract.of(input, path.text()));
    }
    String prefix = output == null ? "" : output.text() + ".";
    Glob made = Glob.ALL.prefixed(prefix);
    Schema after = rows.schema().untype(made).spread(made);
    for (Expr input : inputs) {
      after = after.open(((FieldRead) input).name());
    }
    return rows.apply(new SpathFlatten(inputs, prefix), after);
  }
}
