package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.value.Interval;
import org.jspecify.annotations.Nullable;

/** Checks the lengths of time that commands are given. */
final class Lengths {
  private static final long MOST_YEARS = 1000;

  private Lengths() {}

  /** An interval, or the text of one, from a millisecond up. */
  static Interval interval(@Nullable Object value, Span at) {
    Interval length =
        value instanceof Interval given
            ? given
            : value instanceof String text ? Interval.parse(text) : null;
    if (length == null) {
      throw PplException.semantic(at, "expected a length of time")
          .withHint("a whole number and a unit: ms, s, m, h, d, w, M, q or y");
    }
    var unit = new Interval(1, length.unit());
    double millis =
        length.amount() * (unit.months() > 0 ? unit.months() * 31 * 86_400e3 : unit.micros() / 1e3);
    if (millis < 1 || millis > MOST_YEARS * 372 * 86_400e3) {
      throw PplException.semantic(
          at, "a length of time is from 1 millisecond to " + MOST_YEARS + " years");
    }
    return length;
  }

  /** A length that is the same at every time of the year. */
  static long millis(Name written) {
    Interval length = interval(written.text(), written.span());
    if (length.months() != 0) {
      throw PplException.semantic(
              written.span(), "months differ in length, so this needs a unit up to weeks")
          .withHint("stats ... by span(@timestamp, 1M) follows the calendar");
    }
    return length.micros() / 1000;
  }
}
