package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.TimeAttribute;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.step.window.Buckets;
import io.pplflink.internal.step.window.RowTime;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Term;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans {@code span}: buckets of numbers or of time. A span of the event time is a window. */
final class Spans {
  private Spans() {}

  /**
   * Rows to group, and their bucket.
   *
   * @param isWindow whether the rows were put into windows, which {@link #leave} must end
   */
  record Spanned(PipelineBuilder rows, Expr bucket, boolean isWindow) {
    /** After grouping: later commands see all the spans at once, whose start is in {@code name}. */
    PipelineBuilder leave(PipelineBuilder grouped, String name) {
      Flow flow = grouped.flow();
      return isWindow
          ? grouped.as(
              grouped.schema(), flow.inWindows(flow.windows(), false).withTimeFields(List.of(name)))
          : grouped;
    }
  }

  static boolean isSpan(Term term) {
    return term.expression() instanceof Expression.Call call && call.name().equals("span");
  }

  /** {@code span(field, length)} or {@code span(length)}. */
  static Spanned of(Expression.Call span, PipelineBuilder rows, boolean replacesRows) {
    List<Expression> arguments = span.arguments();
    if (arguments.isEmpty()
        || arguments.size() > 2
        || (arguments.size() == 2 && !(arguments.get(0) instanceof Name))) {
      throw PplException.semantic(span.span(), "span takes a field and a length")
          .withHint("as in span(age, 10) or span(@timestamp, 5m)");
    }
    Expression length = arguments.get(arguments.size() - 1);
    Object value = Constant.valueIfKnown(rows.binding().binder().bind(length));
    return of(
        arguments.size() == 2 ? (Name) arguments.get(0) : null,
        value,
        length.span(),
        rows,
        replacesRows);
  }

  /** {@code span=length}. With no field it is the rows' time. */
  static Spanned of(@Nullable Name field, Name length, PipelineBuilder rows, boolean replacesRows) {
    return of(field, length.text(), length.span(), rows, replacesRows);
  }

  private static Spanned of(
      @Nullable Name name,
      @Nullable Object length,
      Span at,
      PipelineBuilder rows,
      boolean replacesRows) {
    FieldRead field = name == null ? null : rows.field(name);
    Number width = Values.exactNumber(length);
    if (width == null) {
      return ofTime(field, Lengths.interval(length, at), rows, replacesRows);
    } else if (field == null || field.type().isTemporal()) {
      throw PplException.semantic(at, "a span of time needs a unit")
          .withHint("as in " + Values.text(width) + "m");
    } else if (width.doubleValue() <= 0) {
      throw PplException.semantic(at, "a span must be greater than 0");
    }
    return new Spanned(rows, Buckets.ofNumbers(field, width), false);
  }

  private static Spanned ofTime(
      @Nullable FieldRead field, Interval length, PipelineBuilder rows, boolean replacesRows) {
    TimeAttribute clock = field == null ? TimeAttribute.of(rows) : TimeAttribute.of(rows, field);
    boolean keepsItsType =
        field != null && (field.type() == BasicType.DATE || field.type() == BasicType.TIME);
    if (replacesRows && !keepsItsType && !rows.flow().scoped() && clock.followsWatermarks()) {
      return new Spanned(
          clock.assign(rows.requireFinalRows(), new Windows.Calendar(length)),
          RowTime.WINDOW_START,
          true);
    }
    String key = rows.hiddenKey();
    PipelineBuilder bucketed =
        rows.assign(
            key,
            Buckets.ofTime(
                keepsItsType || !clock.followsWatermarks()
                    ? (field != null && field.type().isTemporal() ? field : clock.field())
                    : clock.time(),
                length));
    // Only a command that gives groups in place of rows drops the rows that have no time.
    return new Spanned(
        bucketed.withoutNulls(replacesRows ? List.of(bucketed.read(key)) : List.of()),
        bucketed.read(key),
        false);
  }
}
