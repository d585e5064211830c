package io.pplflink.internal.planner.command;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Part.Column;
import io.pplflink.internal.step.pivot.Pivot;
import io.pplflink.internal.syntax.TimeWrap;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Times;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Plans {@code timewrap}: each period of a time chart becomes a column, laid over the latest
 * period.
 */
final class TimeWrapPlanner {
  private TimeWrapPlanner() {}

  static PipelineBuilder plan(TimeWrap wrap, PipelineBuilder input) {
    List<Column> columns = input.schema().visibleColumns();
    if (!input.schema().spreads().isEmpty()
        || columns.size() < 2
        || columns.size() > 3
        || columns.get(0).type() != BasicType.TIMESTAMP) {
      throw input
          .mistake("timewrap needs the rows of a timechart")
          .withHint("as in: timechart span=1h count() | timewrap 1day");
    } else if (!input.flow().isBounded()) {
      throw input
          .mistake(
              "'timewrap' needs the end of its input, and " + input.flow().endless() + " has none")
          .withHint("read a stretch of it that ends");
    }
    long period = Lengths.millis(wrap.period());
    Interval written = Lengths.interval(wrap.period().text(), wrap.period().span());
    LocalDateTime bound = wrap.alignsToNow() ? null : input.scope().latest();
    long reference = Times.toMillis(bound == null ? input.planning().start() : bound);
    String time = columns.get(0).name();
    String last = input.hiddenKey();
    PipelineBuilder rows =
        StatsPlanner.attach(
            input.as(input.schema(), input.flow().inWindows(null, false)),
            List.of(),
            Map.of(last, StatsPlanner.aggregator(input, "max", time)),
            true);
    Column value = columns.get(columns.size() - 1);
    List<Expr> operands =
        List.of(
            rows.read(time),
            rows.read(last),
            columns.size() == 3 ? rows.read(columns.get(1).name()) : Constant.of(value.name()));
    Expr shifted =
        DerivedExpressions.of(
            BasicType.TIMESTAMP,
            operands,
            (values, errors) ->
                Times.fromMillis(millis(values[0]) + periodsBack(values, period) * period));
    Expr name =
        DerivedExpressions.of(
            BasicType.STRING,
            operands,
            (values, errors) ->
                values[2]
                    + "_"
                    + suffix(
                        periodsBack(values, period)
                            + Math.floorDiv(reference - millis(values[1]), period),
                        written));
    PipelineBuilder timed = rows.withoutNulls(operands);
    return XySeriesPlanner.pivot(
        timed,
        time,
        shifted,
        List.of(new Pivot.Cell(name, rows.read(value.name()))),
        List.of(new Part.Spread(Glob.ALL)));
  }

  private static long periodsBack(@Nullable Object[] timeAndLast, long period) {
    return (millis(timeAndLast[1]) - millis(timeAndLast[0])) / period;
  }

  private static long millis(@Nullable Object time) {
    return Times.toMillis((LocalDateTime) requireNonNull(time));
  }

  private static String suffix(long periodsBefore, Interval period) {
    String unit = period.unit().name().toLowerCase(Locale.ROOT);
    long count = Math.abs(periodsBefore) * period.amount();
    return periodsBefore == 0
        ? "latest_" + unit
        : count + unit + (count == 1 ? "" : "s") + (periodsBefore > 0 ? "_before" : "_after");
  }
}
