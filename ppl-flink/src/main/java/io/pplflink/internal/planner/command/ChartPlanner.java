package io.pplflink.internal.planner.command;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.step.pivot.Pivot;
import io.pplflink.internal.syntax.Chart;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Times;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Plans {@code chart} and {@code timechart}. */
final class ChartPlanner {
  private static final Map<String, Long> RATE_SECONDS =
      Map.of("per_second", 1L, "per_minute", 60L, "per_hour", 3600L, "per_day", 86_400L);

  private ChartPlanner() {}

  static PipelineBuilder plan(Chart chart, PipelineBuilder input) {
    Name rowField = chart.rows().field();
    String rowName = rowField != null ? rowField.text() : PipelineBuilder.TIMESTAMP;
    Spans.Spanned split = rowField == null && !chart.overTime() ? null : split(chart.rows(), input);
    Map<String, Expr> keys = new LinkedHashMap<>();
    PipelineBuilder rows = input;
    if (split != null) {
      keys.put(rowName, split.bucket());
      rows = split.isWindow() ? split.rows() : split.rows().withoutNulls(List.of(split.bucket()));
    }
    Expression.Call rate =
        chart.aggregate().expression() instanceof Expression.Call call
                && RATE_SECONDS.containsKey(call.name())
                && chart.overTime()
            ? call
            : null;
    ExpressionBinding binding = rows.binding();
    Aggregator aggregator =
        binding
            .binder()
            .bindAggregate(rate == null ? chart.aggregate().expression() : total(rate, rows));
    String valueName = chart.aggregate().name();
    Name seriesField = chart.series().field();
    List<String> columns =
        Stream.of(
                keys.keySet().stream(),
                Stream.ofNullable(seriesField).map(Name::text),
                Stream.of(valueName))
            .flatMap(names -> names)
            .toList();
    if (Set.copyOf(columns).size() < columns.size()) {
      throw input.mistake("the chart's rows, series and values each need a name of their own");
    }
    PipelineBuilder grouped;
    if (seriesField == null) {
      grouped = GroupPlanner.aggregate(binding.pipe(), keys, Map.of(valueName, aggregator));
    } else {
      Spans.Spanned series = seriesSplit(chart.series(), binding.pipe());
      boolean ranksOverAllTime = split != null && split.isWindow() && input.flow().isBounded();
      grouped =
          new Series(chart.ranking(), rowName, seriesField.text(), valueName, aggregator)
              .plan(
                  series.rows(),
                  requireNonNull(keys.get(rowName)),
                  series.bucket(),
                  ranksOverAllTime);
    }
    if (rate != null) {
      Name length = requireNonNull(chart.rows().length());
      grouped =
          grouped.assign(
              valueName,
              perTime(
                  grouped.read(valueName),
                  grouped.read(rowName),
                  Lengths.interval(length.text(), length.span()),
                  requireNonNull(RATE_SECONDS.get(rate.name()))));
    }
    grouped =
        chart.pivot() && seriesField != null
            ? XySeriesPlanner.pivot(
                grouped,
                rowName,
                grouped.read(rowName),
                List.of(new Pivot.Cell(grouped.read(seriesField.text()), grouped.read(valueName))),
                List.of(new Part.Spread(Glob.ALL)))
            : grouped.keepNames(columns);
    return GroupPlanner.showWindow(split == null ? grouped : split.leave(grouped, rowName));
  }

  /** What a rate divides by the span: an aggregate as it is, and the sum of anything else. */
  private static Expression total(Expression.Call rate, PipelineBuilder rows) {
    return rate.arguments().size() == 1
            && rate.arguments().get(0) instanceof Expression.Call inner
            && rows.planning().functions().isOnlyAggregate(inner.name(), inner.arguments().size())
        ? inner
        : new Expression.Call("sum", rate.arguments(), rate.span());
  }

  private static Spans.Spanned split(Chart.Split split, PipelineBuilder rows) {
    Name length = split.length();
    return length == null
        ? new Spans.Spanned(rows, rows.field(requireNonNull(split.field())), false)
        : Spans.of(split.field(), length, rows, true);
  }

  private static Spans.Spanned seriesSplit(Chart.Split split, PipelineBuilder rows) {
    Name length = split.length();
    return length == null ? split(split, rows) : Spans.of(split.field(), length, rows, false);
  }

  private static Expr perTime(Expr sum, Expr start, Interval span, long seconds) {
    return DerivedExpressions.of(
        BasicType.DOUBLE,
        List.of(sum, start),
        (values, errors) -> {
          LocalDateTime from = Times.read(values[1]);
          return values[0] instanceof Number total && from != null
              ? (Object)
                  (total.doubleValue()
                      * seconds
                      * 1000
                      / Duration.between(from, span.addTo(from)).toMillis())
              : null;
        });
  }
}
