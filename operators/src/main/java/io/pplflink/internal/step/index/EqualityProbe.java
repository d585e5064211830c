package io.pplflink.internal.step.index;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Filters by the value that they ask of one field. */
final class EqualityProbe implements Probe {
  private final Evaluator field;
  private final Map<Object, Probe> byValue = new HashMap<>();
  private final boolean hasNumbers;

  EqualityProbe(Evaluator field, Map<IndexTerm, Probe> filed) {
    this.field = field;
    filed.forEach((term, next) -> byValue.put(((IndexTerm.Equal) term).value(), next));
    hasNumbers = byValue.keySet().stream().anyMatch(Double.class::isInstance);
  }

  @Override
  public void find(Row row, Candidates out) {
    lookUp(field.evaluate(row), row, out);
  }

  private void lookUp(@Nullable Object value, Row row, Candidates out) {
    if (value instanceof String || value instanceof Number) {
      follow(value instanceof String ? byValue.get(value) : null, row, out);
      Number number = hasNumbers ? Values.exactNumber(value) : null;
      follow(number == null ? null : byValue.get(number.doubleValue() + 0.0), row, out);
    } else if (value instanceof List<?> elements) {
      elements.forEach(element -> lookUp(element, row, out));
    } else if (value != null) {
      // A time or an address equals many spellings.
      byValue.values().forEach(next -> next.find(row, out));
    }
  }

  private static void follow(@Nullable Probe next, Row row, Candidates out) {
    if (next != null) {
      next.find(row, out);
    }
  }
}
