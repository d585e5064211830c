package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.function.time.RelativeTime;
import io.pplflink.internal.planner.pipeline.Filters;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.Scope;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.value.Times;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.List;

/** The times by which a query bounds its rows. */
final class TimeBounds {
  private TimeBounds() {}

  /** A fixed time, or one that is relative to the start of the query. */
  static LocalDateTime read(String text, Span at, PipelineBuilder rows) {
    try {
      return RelativeTime.inZone(text, rows.zone().ofLiterals()).from(rows.planning().start());
    } catch (IllegalArgumentException e) {
      throw PplException.semantic(at, String.valueOf(e.getMessage()));
    } catch (ArithmeticException | DateTimeException e) {
      throw PplException.semantic(at, "'" + text + "' is beyond the calendar");
    }
  }

  /** Notes the last time that a condition lets through, from which {@code timewrap} counts back. */
  static PipelineBuilder noting(Expression condition, PipelineBuilder rows) {
    Scope scope = rows.scope();
    for (Expression conjunct : Filters.conjuncts(condition)) {
      if (conjunct instanceof Expression.Call call
          && List.of("<", "<=", "between").contains(call.name())
          && call.arguments().get(0) instanceof Expression.Name name
          && rows.flow().timeFields().contains(name.text())
          && call.arguments().get(call.arguments().size() - 1)
              instanceof Expression.Literal literal) {
        LocalDateTime bound = Times.read(literal.value(), rows.zone().ofLiterals());
        scope =
            bound == null
                ? scope
                : scope.until(call.name().equals("<") ? bound.minusNanos(1) : bound);
      }
    }
    return rows.in(scope);
  }
}
