package io.pplflink.internal.planner.command;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.WholeRow;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.series.Collect;
import io.pplflink.internal.syntax.MvCombine;
import io.pplflink.internal.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Plans {@code mvcombine}: rows that agree in all other fields become one. */
final class MvCombinePlanner {
  private MvCombinePlanner() {}

  static PipelineBuilder plan(MvCombine combine, PipelineBuilder input) {
    ExpressionBinding binding = input.binding();
    FieldRead held = binding.hold(input.field(combine.field()));
    String name = combine.field().text();
    PipelineBuilder others = binding.pipe().remove(Glob.exactly(name));
    Type array = held.type() instanceof ArrayType ? held.type() : new ArrayType(held.type());
    Expr key =
        DerivedExpressions.of(
            BasicType.STRUCT, List.of(WholeRow.ALL), (values, errors) -> withoutNulls(values[0]));
    PipelineBuilder combined =
        GroupPlanner.process(
            others,
            List.of(key),
            new Collect(held.name()),
            others.schema().assign(held.name(), array));
    return combined.apply(
        new Assign(name, combined.read(held.name())), input.schema().update(name, array));
  }

  /** Null and missing form one group. */
  private static Object withoutNulls(@Nullable Object row) {
    Map<String, @Nullable Object> fields = new HashMap<>(requireNonNull(Values.members(row)));
    fields.values().removeIf(Objects::isNull);
    return fields;
  }
}
