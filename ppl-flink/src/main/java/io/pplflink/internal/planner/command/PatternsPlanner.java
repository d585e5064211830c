package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.step.pattern.Brain;
import io.pplflink.internal.step.pattern.LearnTemplates;
import io.pplflink.internal.step.pattern.Templates;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Patterns;
import io.pplflink.internal.syntax.Stats;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Plans {@code patterns}. A row with no text has the empty pattern. */
final class PatternsPlanner {
  private static final String SAMPLES = "sample_logs";

  private PatternsPlanner() {}

  static PipelineBuilder plan(Patterns patterns, PipelineBuilder input) {
    StatsPlanner.Groups groups =
        StatsPlanner.groups(
            new Stats(List.of(), patterns.keys(), true, patterns.span()), input, false);
    ExpressionBinding binding = groups.rows().binding();
    FieldRead text =
        binding.hold(DerivedExpressions.text(input.field(patterns.field()), "patterns"));
    String key = input.hiddenKey();
    PipelineBuilder rows =
        label(binding.pipe(), patterns.method(), text, List.copyOf(groups.keys().values()), key);
    String field = patterns.newField();
    Long samples = patterns.samples();
    if (samples == null) {
      PipelineBuilder labelled = rows.assign(field, rows.read(key));
      return patterns.numbered() ? number(labelled, field, text) : labelled;
    }
    Map<String, Expr> keys = new LinkedHashMap<>(groups.keys());
    keys.put(field, rows.read(key));
    Expression.Call take =
        new Expression.Call(
            "take",
            List.of(
                new Expression.Name(text.name(), rows.span()),
                new Expression.Literal(samples, rows.span())),
            rows.span());
    Map<String, Aggregator> aggregates = new LinkedHashMap<>();
    aggregates.put("pattern_count", StatsPlanner.aggregator(rows, "count"));
    aggregates.put(SAMPLES, rows.binding().binder().bindAggregate(take));
    PipelineBuilder counted = GroupPlanner.aggregate(rows, keys, aggregates);
    List<String> columns = new ArrayList<>(keys.keySet());
    columns.addAll(
        patterns.numbered() ? List.of("pattern_count", "tokens", SAMPLES) : aggregates.keySet());
    return GroupPlanner.showWindow(
        (patterns.numbered() ? number(counted, field, counted.read(SAMPLES)) : counted)
            .keepNames(columns));
  }

  private static PipelineBuilder label(
      PipelineBuilder rows, Patterns.Finding method, Expr text, List<Expr> groupKeys, String key) {
    if (method instanceof Patterns.Learned learned) {
      var logic =
          new LearnTemplates(
              text,
              key,
              new Brain(learned.variableCount(), learned.frequencyShare()),
              learned.batch());
      return GroupPlanner.process(
          rows, groupKeys, logic, rows.schema().assign(key, BasicType.STRING));
    }
    Expression.Name variable = ((Patterns.Simple) method).variable();
    Expr masked =
        rows.binding()
            .binder()
            .call(
                "replace",
                List.of(text, Constant.of(variable.text()), Constant.of(Templates.VARIABLE)),
                variable.span());
    return rows.assign(key, DerivedExpressions.firstNonNull(masked, Constant.of("")));
  }

  /**
   * Numbers the variables of the pattern in a field, and lists what they are in one or more lines.
   */
  private static PipelineBuilder number(PipelineBuilder rows, String field, Expr lines) {
    Expr tokens =
        DerivedExpressions.of(
            BasicType.STRUCT,
            List.of(rows.read(field), lines),
            (values, errors) ->
                Templates.tokens(
                    String.valueOf(values[0]),
                    Values.elements(values[1]).stream().map(String::valueOf).toList()));
    Expr numbered =
        DerivedExpressions.of(
            BasicType.STRING,
            List.of(rows.read(field)),
            (values, errors) -> Templates.numbered(String.valueOf(values[0])));
    return rows.assign("tokens", tokens).assign(field, numbered);
  }
}
