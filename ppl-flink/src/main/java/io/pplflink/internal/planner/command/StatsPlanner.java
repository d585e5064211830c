package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.JoinBuilder;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.syntax.EventStats;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Join;
import io.pplflink.internal.syntax.Stats;
import io.pplflink.internal.syntax.Term;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans {@code stats} and {@code eventstats}. */
final class StatsPlanner {
  private StatsPlanner() {}

  static PipelineBuilder stats(Stats stats, PipelineBuilder input) {
    Groups groups = groups(stats, input, true);
    ExpressionBinding binding = groups.rows().binding();
    Map<String, Aggregator> aggregates = new LinkedHashMap<>();
    for (Term term : stats.aggregates()) {
      if (aggregates.put(term.name(), binding.binder().bindAggregate(term.expression())) != null
          || groups.keys().containsKey(term.name())) {
        throw PplException.semantic(
                term.expression().span(), "two fields would be named '" + term.name() + "'")
            .withHint("name one of them with 'as'");
      }
    }
    PipelineBuilder rows =
        binding
            .pipe()
            .withoutNulls(stats.nullGroups() ? List.of() : List.copyOf(groups.keys().values()));
    PipelineBuilder grouped = GroupPlanner.aggregate(rows, groups.keys(), aggregates);
    Spans.Spanned span = groups.span();
    return GroupPlanner.showWindow(
        span == null ? grouped : span.leave(grouped, groups.keys().keySet().iterator().next()));
  }

  static PipelineBuilder eventStats(EventStats command, PipelineBuilder input) {
    Stats stats = command.stats();
    Groups groups = groups(stats, input.requireEnd(), false);
    ExpressionBinding binding = groups.rows().binding();
    Map<String, Aggregator> aggregates = new LinkedHashMap<>();
    stats
        .aggregates()
        .forEach(
            term ->
                aggregates.put(
                    input.hiddenKey(), binding.binder().bindAggregate(term.expression())));
    PipelineBuilder rows =
        attach(binding.pipe(), List.copyOf(groups.keys().values()), aggregates, stats.nullGroups());
    Iterator<String> held = aggregates.keySet().iterator();
    for (Term term : stats.aggregates()) {
      rows = rows.assign(term.name(), rows.read(held.next()));
    }
    return rows;
  }

  /** Each row with the aggregates of its group, under their keys, which must be hidden ones. */
  static PipelineBuilder attach(
      PipelineBuilder rows,
      List<? extends Expr> keys,
      Map<String, Aggregator> aggregates,
      boolean nullGroups) {
    Map<String, Expr> named = new LinkedHashMap<>();
    keys.forEach(key -> named.put(rows.hiddenKey(), key));
    PipelineBuilder groups = GroupPlanner.aggregate(rows, named, aggregates);
    List<JoinBuilder.Key> equal =
        named.entrySet().stream()
            .map(key -> new JoinBuilder.Key(key.getValue(), groups.read(key.getKey()), nullGroups))
            .toList();
    return JoinBuilder.attach(rows, groups, equal, Join.Kind.LEFT, 1);
  }

  /** One of the language's aggregates, over fields that the planner names. */
  static Aggregator aggregator(PipelineBuilder rows, String function, String... fields) {
    List<Expression> arguments =
        Stream.of(fields)
            .<Expression>map(field -> new Expression.Name(field, rows.span()))
            .toList();
    return rows.binding()
        .binder()
        .bindAggregate(new Expression.Call(function, arguments, rows.span()));
  }

  /** Rows to group, and their keys by name. */
  record Groups(PipelineBuilder rows, Map<String, Expr> keys, Spans.@Nullable Spanned span) {}

  /** The keys of {@code by}. A span is the first, wherever it was written. */
  static Groups groups(Stats stats, PipelineBuilder input, boolean replacesRows) {
    List<Term> spans = stats.keys().stream().filter(Spans::isSpan).toList();
    if (spans.size() > 1) {
      throw PplException.semantic(spans.get(1).expression().span(), "there can be one span only")
          .withHint("bin makes buckets of any field");
    }
    Map<String, Expr> keys = new LinkedHashMap<>();
    Spans.Spanned span = null;
    if (!spans.isEmpty()) {
      span = Spans.of((Expression.Call) spans.get(0).expression(), input, replacesRows);
      keys.put(spans.get(0).name(), span.bucket());
    }
    ExpressionBinding binding = (span == null ? input : span.rows()).binding();
    for (Term term : stats.keys()) {
      if (!Spans.isSpan(term)) {
        keys.put(
            term.name(),
            term.expression() instanceof Expression.Name name
                ? input.field(name)
                : binding.binder().bind(term.expression()));
      }
    }
    return new Groups(binding.pipe(), keys, span);
  }
}
