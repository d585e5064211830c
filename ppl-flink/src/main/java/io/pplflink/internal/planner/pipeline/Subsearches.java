package io.pplflink.internal.planner.pipeline;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.syntax.Expression.Subsearch;
import io.pplflink.internal.syntax.Join;
import java.util.ArrayList;
import java.util.List;

/** Plans a subsearch in an expression as a left join that brings its answer to each row. */
final class Subsearches {
  private Subsearches() {}

  /** The rows with the answer, and the way to read it. */
  record Attached(PipelineBuilder pipe, Expr value) {}

  static Attached attach(ExpressionBinding outer, Subsearch subsearch) {
    List<Expr> tested =
        subsearch.tested().stream().map(value -> outer.binder().bind(value)).toList();
    var correlation = new Correlation(outer);
    PipelineBuilder inner = plan(subsearch, outer.pipe(), correlation);
    if (!correlation.values().isEmpty()) {
      correlation.fix();
      inner = plan(subsearch, outer.pipe(), correlation);
    }
    List<String> kept = new ArrayList<>();
    List<JoinBuilder.Key> keys = new ArrayList<>();
    correlation
        .keys()
        .forEach(
            key ->
                keys.add(
                    new JoinBuilder.Key(
                        GroupPlanner.untyped(key), GroupPlanner.untyped(key), true)));
    List<String> columns =
        subsearch.use() == Subsearch.Use.EXISTS
            ? List.of()
            : columns(inner, Math.max(1, tested.size()), subsearch);
    for (int i = 0; i < tested.size(); i++) {
      String key = inner.hiddenKey();
      inner = inner.assign(key, inner.read(columns.get(i)));
      keys.add(new JoinBuilder.Key(tested.get(i), inner.read(key), false));
      kept.add(key);
    }
    String answer = inner.hiddenKey();
    kept.add(answer);
    inner =
        inner
            .assign(
                answer,
                subsearch.use() == Subsearch.Use.SCALAR
                    ? inner.read(columns.get(0))
                    : Constant.of(true))
            .keepNames(kept);
    // The outer rows hold the same keys; their own spelling of the values stays.
    PipelineBuilder joined =
        JoinBuilder.attach(outer.pipe(), inner.in(Scope.start(null)), keys, Join.Kind.LEFT, 1);
    Expr found = joined.read(answer);
    return new Attached(
        joined,
        subsearch.use() == Subsearch.Use.SCALAR
            ? found
            : DerivedExpressions.of(
                BasicType.BOOLEAN,
                List.of(found, DerivedExpressions.noneNull(tested)),
                (values, errors) ->
                    Boolean.TRUE.equals(values[1]) ? (Object) (values[0] != null) : null));
  }

  private static PipelineBuilder plan(
      Subsearch subsearch, PipelineBuilder outer, Correlation correlation) {
    return outer
        .planning()
        .plan(
            subsearch.pipeline(),
            PipelineBuilder.start(outer.planning(), correlation, outer.span()));
  }

  private static List<String> columns(PipelineBuilder inner, int wanted, Subsearch subsearch) {
    List<String> columns =
        inner.schema().visibleColumns().stream()
            .map(Part.Column::name)
            .filter(
                name ->
                    inner.scope().window() == null || !GroupPlanner.WINDOW_COLUMNS.contains(name))
            .toList();
    if (columns.size() != wanted || !inner.schema().spreads().isEmpty()) {
      throw PplException.semantic(
              subsearch.span(),
              "this subsearch must give exactly " + wanted + (wanted == 1 ? " field" : " fields"))
          .withHint("end it with 'fields' or 'stats'");
    }
    return columns;
  }
}
