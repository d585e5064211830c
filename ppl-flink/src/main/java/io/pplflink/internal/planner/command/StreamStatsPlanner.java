package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.binding.Binder;
import io.pplflink.internal.expression.binding.NameResolver;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.step.series.RunningAggregates;
import io.pplflink.internal.step.series.Segments;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Stats;
import io.pplflink.internal.syntax.StreamStats;
import io.pplflink.internal.syntax.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans {@code streamstats}. */
final class StreamStatsPlanner {
  private static final Expr NEVER = Constant.of(false);

  private StreamStatsPlanner() {}

  static PipelineBuilder plan(StreamStats command, PipelineBuilder input) {
    Stats stats = command.stats();
    StatsPlanner.Groups groups = StatsPlanner.groups(stats, input, false);
    ExpressionBinding binding = groups.rows().binding();
    List<Aggregator> aggregators =
        stats.aggregates().stream()
            .map(term -> binding.binder().bindAggregate(term.expression()))
            .toList();
    List<FieldRead> results =
        aggregators.stream()
            .map(aggregator -> binding.hold(new Constant(null, aggregator.type())))
            .toList();
    List<String> keys = results.stream().map(FieldRead::name).toList();
    Expr before = condition(command.resetBefore(), binding.binder());
    Expr after =
        condition(
            command.resetAfter(),
            binding.binder(seeingResults(binding, stats.aggregates(), results)));

    PipelineBuilder rows = binding.pipe();
    List<Expr> by = new ArrayList<>(groups.keys().values());
    Expr complete = DerivedExpressions.noneNull(stats.nullGroups() ? List.of() : List.copyOf(by));
    Expr place = null;
    if (!by.isEmpty() && command.window() > 0 && command.global()) {
      String key = rows.hiddenKey();
      rows = GroupPlanner.number(rows, key);
      place = rows.read(key);
    }
    if (!by.isEmpty() && (command.resetBefore() != null || command.resetAfter() != null)) {
      // A reset ends the statistics of all groups, unless it depends on those of one.
      String key = rows.hiddenKey();
      var segments =
          new Segments(
              key, before, Collections.disjoint(after.needs().names(), keys) ? after : NEVER);
      rows =
          GroupPlanner.process(
              rows, List.of(), segments, rows.schema().assign(key, BasicType.BIGINT));
      by.add(rows.read(key));
    }
    rows =
        GroupPlanner.process(
            rows,
            by,
            new RunningAggregates(
                keys, aggregators, command.current(), command.window(), place, before, after),
            rows.schema());
    String counts = rows.hiddenKey();
    rows = rows.assign(counts, complete);
    for (int i = 0; i < results.size(); i++) {
      Expr result =
          DerivedExpressions.of(
              results.get(i).type(),
              List.of(rows.read(counts), results.get(i)),
              (values, errors) -> Boolean.TRUE.equals(values[0]) ? values[1] : null);
      rows = rows.assign(stats.aggregates().get(i).name(), result);
    }
    return rows;
  }

  private static Expr condition(@Nullable Expression written, Binder binder) {
    return written == null ? NEVER : binder.bindCondition(written);
  }

  private static NameResolver seeingResults(
      ExpressionBinding binding, List<Term> terms, List<FieldRead> results) {
    List<String> names = terms.stream().map(Term::name).toList();
    return new NameResolver() {
      @Override
      public Expr field(Name name) {
        return names.contains(name.text())
            ? results.get(names.indexOf(name.text()))
            : binding.field(name);
      }

      @Override
      public Expr subsearch(Expression.Subsearch subsearch) {
        return binding.subsearch(subsearch);
      }
    };
  }
}
