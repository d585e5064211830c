package io.pplflink.internal.step.index;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Values;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Filters by the range that they ask of one field. The ranges are sorted by their lower bounds and
 * searched as a tree, in which each knows the highest bound below it.
 */
final class RangeProbe implements Probe {
  private final Evaluator field;
  private final IndexTerm.Range[] ranges;
  private final Probe[] next;
  private final double[] highest;

  RangeProbe(Evaluator field, Map<IndexTerm, Probe> filed) {
    this.field = field;
    ranges =
        filed.keySet().stream()
            .map(IndexTerm.Range.class::cast)
            .sorted(Comparator.comparingDouble(IndexTerm.Range::low))
            .toArray(IndexTerm.Range[]::new);
    next = Stream.of(ranges).map(filed::get).toArray(Probe[]::new);
    highest = new double[ranges.length];
    noteHighest(0, ranges.length);
  }

  @Override
  public void find(Row row, Candidates out) {
    Object value = field.evaluate(row);
    Number number = Values.exactNumber(value);
    if (number != null && !Double.isNaN(number.doubleValue())) {
      search(number.doubleValue(), 0, ranges.length, row, out);
    } else if (value != null && !(value instanceof String && number == null)) {
      // In an array, one element can pass the lower bound and another the upper.
      for (Probe each : next) {
        each.find(row, out);
      }
    }
  }

  private double noteHighest(int from, int to) {
    if (from >= to) {
      return Double.NEGATIVE_INFINITY;
    }
    int middle = (from + to) >>> 1;
    double below = Math.max(noteHighest(from, middle), noteHighest(middle + 1, to));
    highest[middle] = Math.max(ranges[middle].high(), below);
    return highest[middle];
  }

  private void search(double value, int from, int to, Row row, Candidates out) {
    int middle = (from + to) >>> 1;
    if (from >= to || highest[middle] < value) {
      return;
    }
    search(value, from, middle, row, out);
    if (ranges[middle].low() <= value) {
      if (value <= ranges[middle].high()) {
        next[middle].find(row, out);
      }
      search(value, middle + 1, to, row, out);
    }
  }
}
