package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.step.shape.Coverage;
import io.pplflink.internal.step.shape.Examples;
import io.pplflink.internal.step.shape.Leaves;
import io.pplflink.internal.step.shape.SplitFields;
import io.pplflink.internal.syntax.FieldSummary;
import io.pplflink.internal.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Plans {@code fieldsummary} as an aggregate by field, so that tasks share the fields however many
 * there are.
 */
final class FieldSummaryPlanner {
  private static final String FIELD = "field";
  private static final String COUNT = "count";
  private static final String COVERAGE = "coverage";
  private static final List<String> COLUMNS =
      List.of(FIELD, "types", COUNT, COVERAGE, "distinct", "examples");

  private FieldSummaryPlanner() {}

  static PipelineBuilder plan(FieldSummary summary, PipelineBuilder input) {
    String path = input.hiddenKey();
    String values = input.hiddenKey();
    String types = input.hiddenKey();
    String present = input.hiddenKey();
    var leaves =
        new Leaves(
            summary.included().stream().map(Glob::of).toList(),
            input.scope().window() == null ? Set.of() : Set.copyOf(GroupPlanner.WINDOW_COLUMNS));
    PipelineBuilder rows =
        input
            .requireEnd()
            .apply(
                new SplitFields(leaves, path, values),
                input.schema().assign(path, BasicType.STRING).assign(values, BasicType.ANY));
    rows =
        rows.assign(types, typesOf(rows.read(values)))
            .assign(present, ifAnyValue(rows.read(values)));
    Map<String, Aggregator> aggregates = new LinkedHashMap<>();
    aggregates.put("types", StatsPlanner.aggregator(rows, "values", types));
    aggregates.put(COUNT, StatsPlanner.aggregator(rows, "count", present));
    aggregates.put("distinct", StatsPlanner.aggregator(rows, "distinct_count_approx", values));
    aggregates.put("examples", new Examples(rows.read(values)));
    PipelineBuilder fields =
        GroupPlanner.aggregate(rows, Map.of(FIELD, rows.read(path)), aggregates);
    var coverage = new Coverage(fields.read(FIELD), fields.read(COUNT), COVERAGE);
    return GroupPlanner.showWindow(
        GroupPlanner.process(
                fields, List.of(), coverage, fields.schema().assign(COVERAGE, BasicType.DOUBLE))
            .keepNames(COLUMNS));
  }

  private static Expr typesOf(Expr values) {
    return DerivedExpressions.of(
        BasicType.ANY,
        List.of(values),
        (operands, errors) -> {
          List<@Nullable Object> all = Values.elements(operands[0]);
          return all.size() == 1
              ? Values.typeOf(all.get(0)).label()
              : all.stream().map(value -> Values.typeOf(value).label()).toList();
        });
  }

  private static Expr ifAnyValue(Expr values) {
    return DerivedExpressions.of(
        BasicType.BOOLEAN,
        List.of(values),
        (operands, errors) -> {
          for (Object value : Values.elements(operands[0])) {
            if (value != null) {
              return true;
            }
          }
          return null;
        });
  }
}
