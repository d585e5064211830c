package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.series.NumberBins;
import io.pplflink.internal.step.series.TimeBins;
import io.pplflink.internal.syntax.Bin;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Plans {@code bin}. A number becomes the label of its bin, and a time the start of its bin. */
final class BinPlanner {
  private static final Pattern LOGARITHMIC = Pattern.compile("(?i)([\\d.]*)log([\\d.]*)");
  private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();
  private static final long MOST_BINS = 50_000;
  private static final long USUAL_TIME_BINS = 100;

  private BinPlanner() {}

  static PipelineBuilder plan(Bin bin, PipelineBuilder rows) {
    FieldRead field = rows.field(bin.field());
    Name width = bin.width();
    if (width == null) {
      return fitted(bin, field, rows);
    }
    Matcher log = LOGARITHMIC.matcher(width.text());
    if (log.matches()) {
      double coefficient =
          log.group(1).isEmpty() ? 1 : above(0, new Name(log.group(1), width.span()));
      double base = log.group(2).isEmpty() ? 10 : above(1, new Name(log.group(2), width.span()));
      return rows.assign(
          bin.name(),
          ofNumber(
              field, number -> NumberBins.logarithmic(number.doubleValue(), coefficient, base)));
    } else if (Numbers.parse(width.text()) != null) {
      double step = above(0, width);
      return rows.assign(
          bin.name(), ofNumber(field, number -> NumberBins.linear(number, step, false)));
    }
    return ofTime(
        bin,
        DerivedExpressions.converted(rows.zone().read(field), BasicType.TIMESTAMP, "bin"),
        length(width),
        rows);
  }

  private static PipelineBuilder ofTime(
      Bin bin, Expr time, Interval length, PipelineBuilder input) {
    Name align = length.micros() >= Duration.ofDays(1).toNanos() / 1000 ? null : bin.alignTime();
    PipelineBuilder rows = input;
    Expr origin = Constant.of(EPOCH);
    if (align != null && align.text().matches("(?i)earliest|latest")) {
      Range range = Range.of(time, input);
      rows = range.rows();
      origin = align.text().equalsIgnoreCase("earliest") ? range.min() : range.max();
    } else if (align != null) {
      origin = Constant.of(TimeBounds.read(align.text(), align.span(), input));
    }
    Expr start =
        DerivedExpressions.of(
            BasicType.TIMESTAMP,
            List.of(time, origin),
            (values, errors) ->
                values[0] instanceof LocalDateTime at && values[1] instanceof LocalDateTime from
                    ? TimeBins.start(at, length, from)
                    : null);
    return rows.assign(
        bin.name(),
        length.unit() == Interval.Unit.MONTH
            ? rows.call("date_format", start, Constant.of("%Y-%m"))
            : start);
  }

  /** With no span, the width comes from the range of all values. */
  private static PipelineBuilder fitted(Bin bin, FieldRead field, PipelineBuilder input) {
    Name minWidth = bin.minWidth();
    Interval leastTime =
        minWidth != null && Numbers.parse(minWidth.text()) == null ? length(minWidth) : null;
    double least = minWidth == null || leastTime != null ? 0 : above(0, minWidth);
    long bins = bin.bins() == null || minWidth != null ? 0 : count(bin.bins());
    // Of span, minspan, bins and the bounds, only the first that is given counts.
    boolean bounded = minWidth == null && bins == 0;
    double start =
        bin.start() == null || !bounded
            ? Double.POSITIVE_INFINITY
            : above(Double.NEGATIVE_INFINITY, bin.start());
    double end =
        bin.end() == null || !bounded
            ? Double.NEGATIVE_INFINITY
            : above(Double.NEGATIVE_INFINITY, bin.end());
    boolean asDoubles = bounded && bin.start() == null && bin.end() == null;
    Range times =
        Range.of(
            DerivedExpressions.of(
                BasicType.TIMESTAMP,
                List.of(input.zone().read(field)),
                (values, errors) ->
                    leastTime != null || number(values[0]) == null ? Times.read(values[0]) : null),
            input);
    Range numbers =
        Range.of(
            DerivedExpressions.of(
                BasicType.ANY,
                List.of(field),
                (values, errors) -> leastTime == null ? number(values[0]) : null),
            times.rows());
    Type type =
        field.type().isTemporal() || leastTime != null
            ? BasicType.TIMESTAMP
            : field.type().isNumber() ? BasicType.STRING : BasicType.ANY;
    Expr label =
        DerivedExpressions.of(
            type,
            List.of(
                field,
                numbers.value(),
                numbers.min(),
                numbers.max(),
                times.value(),
                times.min(),
                times.max()),
            (values, errors) -> {
              if (values[1] instanceof Number number
                  && values[2] instanceof Number low
                  && values[3] instanceof Number high) {
                double min = Math.min(start, low.doubleValue());
                double max = Math.max(end, high.doubleValue());
                double width =
                    bins > 0
                        ? NumberBins.widthFor(min, max, bins)
                        : NumberBins.widthBelow(max - min);
                return NumberBins.linear(
                    number, width < least ? NumberBins.widthFrom(least) : width, asDoubles);
              } else if (values[4] instanceof LocalDateTime time
                  && values[5] instanceof LocalDateTime first
                  && values[6] instanceof LocalDateTime last) {
                return TimeBins.start(
                    time,
                    TimeBins.lengthFor(first, last, bins > 0 ? bins : USUAL_TIME_BINS, leastTime),
                    EPOCH);
              }
              return failedConversion(values[0], errors);
            });
    return numbers.rows().assign(bin.name(), label);
  }

  private static Expr ofNumber(Expr field, Label label) {
    return DerivedExpressions.of(
        BasicType.STRING,
        List.of(field),
        (values, errors) -> {
          Number number = number(values[0]);
          String text = number == null ? null : label.of(number);
          return text == null ? failedConversion(values[0], errors) : text;
        });
  }

  private static @Nullable Number number(@Nullable Object value) {
    Number number = Values.exactNumber(value);
    return number != null && Double.isFinite(number.doubleValue()) ? number : null;
  }

  private static @Nullable Object failedConversion(@Nullable Object value, ErrorReporter errors) {
    if (value != null) {
      errors.failedConversion("bin", "a value that falls into a bin", value);
    }
    return null;
  }

  private static Interval length(Name written) {
    Interval length = TimeBins.length(written.text());
    return length != null && length.unit() == Interval.Unit.MICROSECOND && length.amount() > 0
        ? length
        : Lengths.interval(length, written.span());
  }

  private static long count(Name written) {
    Long bins = Values.integer(written.text());
    if (bins == null || bins < 2 || bins > MOST_BINS) {
      throw PplException.semantic(written.span(), "bins is a whole number from 2 to " + MOST_BINS);
    }
    return bins;
  }

  private static double above(double bound, Name written) {
    Number number = number(written.text());
    if (number == null || number.doubleValue() <= bound) {
      throw PplException.semantic(
          written.span(),
          "expected a number" + (Double.isFinite(bound) ? " greater than " + (long) bound : ""));
    }
    return number.doubleValue();
  }

  private interface Label extends Serializable {
    @Nullable String of(Number number);
  }

  /** Rows that know a value of their own, and its least and greatest among all rows. */
  private record Range(PipelineBuilder rows, Expr value, Expr min, Expr max) {
    static Range of(Expr value, PipelineBuilder input) {
      ExpressionBinding binding = input.requireEnd().binding();
      FieldRead held = binding.hold(value);
      PipelineBuilder rows = binding.pipe();
      String min = rows.hiddenKey();
      String max = rows.hiddenKey();
      Map<String, Aggregator> bounds =
          new TreeMap<>(
              Map.of(
                  min,
                  StatsPlanner.aggregator(rows, "min", held.name()),
                  max,
                  StatsPlanner.aggregator(rows, "max", held.name())));
      PipelineBuilder known = StatsPlanner.attach(rows, List.of(), bounds, true);
      return new Range(known, held, known.read(min), known.read(max));
    }
  }
}
