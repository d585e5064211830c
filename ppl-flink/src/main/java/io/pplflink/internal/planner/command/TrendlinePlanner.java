package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.step.series.MovingAverage;
import io.pplflink.internal.syntax.Sort;
import io.pplflink.internal.syntax.Trendline;
import java.util.List;

/** Plans {@code trendline}. A row in which an averaged field is no number is dropped. */
final class TrendlinePlanner {
  private TrendlinePlanner() {}

  static PipelineBuilder plan(Trendline trend, PipelineBuilder input) {
    Sort.Key sort = trend.sort();
    ExpressionBinding binding =
        (sort == null ? input : OrderPlanner.sort(new Sort(0, List.of(sort), trend.span()), input))
            .binding();
    List<FieldRead> numbers =
        trend.averages().stream()
            .map(
                average ->
                    binding.hold(
                        DerivedExpressions.converted(
                            input.field(average.field()), BasicType.DOUBLE, "trendline")))
            .toList();
    PipelineBuilder rows = binding.pipe().withoutNulls(numbers);
    for (int i = 0; i < numbers.size(); i++) {
      Trendline.Average average = trend.averages().get(i);
      String key = rows.hiddenKey();
      var logic =
          new MovingAverage(
              key, numbers.get(i), average.points(), average.weights() == Trendline.Weights.WMA);
      rows =
          GroupPlanner.process(rows, List.of(), logic, rows.schema().assign(key, BasicType.DOUBLE));
      rows = rows.assign(average.name(), rows.read(key));
    }
    return rows;
  }
}
