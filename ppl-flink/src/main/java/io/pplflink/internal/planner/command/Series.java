package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.JoinBuilder;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.UnionPlanner;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.step.aggregate.TwoLevelAggregate;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.syntax.Chart;
import io.pplflink.internal.syntax.Join;
import io.pplflink.internal.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Plans a chart's series: one aggregate for each row value and series, the lesser series together.
 */
record Series(
    Chart.Ranking ranking,
    String rowName,
    String seriesName,
    String valueName,
    Aggregator aggregator) {
  /** {@code overAllWindows} ranks the series by their totals over all windows, not within each. */
  PipelineBuilder plan(PipelineBuilder input, Expr rowKey, Expr seriesKey, boolean overAllWindows) {
    PipelineBuilder rows =
        input.withoutNulls(ranking.nullName() == null ? List.of(seriesKey) : List.of());
    if (ranking.limit() == 0) {
      PipelineBuilder grouped =
          GroupPlanner.aggregate(rows, keys(rowKey, seriesKey), Map.of(valueName, aggregator));
      return grouped.assign(seriesName, label(grouped.read(seriesName), Constant.of(true)));
    }
    String state = rows.hiddenKey();
    PipelineBuilder cells =
        GroupPlanner.aggregate(
            rows.requireEnd(),
            keys(rowKey, seriesKey),
            Map.of(state, new TwoLevelAggregate(aggregator, null)));
    String shown = rows.hiddenKey();
    PipelineBuilder ranked =
        ranked(overAllWindows ? UnionPlanner.outOfWindows(cells) : cells, state, shown);
    var sameSeries = new JoinBuilder.Key(cells.read(seriesName), ranked.read(shown), false);
    PipelineBuilder marked =
        JoinBuilder.attach(cells, ranked, List.of(sameSeries), Join.Kind.LEFT, 1);
    Expr label = label(marked.read(seriesName), marked.read(shown));
    return GroupPlanner.aggregate(
        marked.withoutNulls(List.of(label)),
        keys(marked.read(rowName), label),
        Map.of(valueName, new TwoLevelAggregate(aggregator, marked.read(state))));
  }

  /** The series with the greatest totals, each under the key {@code shown}. Null takes no place. */
  private PipelineBuilder ranked(PipelineBuilder cells, String state, String shown) {
    String value = cells.hiddenKey();
    Expr number =
        DerivedExpressions.of(
            BasicType.ANY,
            List.of(TwoLevelAggregate.result(aggregator, cells.read(state))),
            (values, errors) -> Values.number(values[0]));
    PipelineBuilder valued =
        cells.withoutNulls(List.of(cells.read(seriesName))).assign(value, number);
    String total = cells.hiddenKey();
    PipelineBuilder totals =
        GroupPlanner.aggregate(
            valued,
            Map.of(shown, valued.read(seriesName)),
            Map.of(total, StatsPlanner.aggregator(valued, "sum", value)));
    return GroupPlanner.first(
        totals.orderBy(List.of(new Reorder.Key(totals.read(total), !ranking.bottom()))),
        List.of(),
        ranking.limit());
  }

  private Expr label(Expr series, Expr shown) {
    String nullName = ranking.nullName();
    String otherName = ranking.otherName();
    return DerivedExpressions.of(
        BasicType.STRING,
        List.of(series, shown),
        (values, errors) ->
            values[0] == null ? nullName : values[1] == null ? otherName : Values.text(values[0]));
  }

  private Map<String, Expr> keys(Expr rowKey, Expr seriesKey) {
    Map<String, Expr> keys = new LinkedHashMap<>();
    keys.put(rowName, rowKey);
    keys.put(seriesName, seriesKey);
    return keys;
  }
}
