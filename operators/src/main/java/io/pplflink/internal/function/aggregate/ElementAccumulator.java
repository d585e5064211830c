package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Values;

/** Aggregates the values that are not null, taking the elements of an array one by one. */
abstract class ElementAccumulator implements Accumulator {
  private final Evaluator argument;

  ElementAccumulator(Evaluator argument) {
    this.argument = argument;
  }

  abstract void addElement(Object value);

  @Override
  public final void add(Row row) {
    Object value = argument.evaluate(row);
    if (value instanceof Number || value instanceof String) {
      addElement(value);
    } else if (value != null) {
      for (Object element : Values.elements(value)) {
        if (element != null) {
          addElement(element);
        }
      }
    }
  }
}
