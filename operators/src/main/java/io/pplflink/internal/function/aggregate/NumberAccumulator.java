package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.value.Values;

/** Aggregates numbers and numeric text. Any other value is reported and left out. */
abstract class NumberAccumulator extends ElementAccumulator {
  private final String function;
  private final ErrorReporter errors;

  NumberAccumulator(String function, Evaluator argument, ErrorReporter errors) {
    super(argument);
    this.function = function;
    this.errors = errors;
  }

  abstract void addNumber(Number number);

  @Override
  final void addElement(Object value) {
    Number number = value instanceof Number given ? given : Values.number(value);
    if (number == null || (number instanceof Double real && !Double.isFinite(real))) {
      errors.failedConversion(function, "a number", value);
    } else {
      addNumber(number);
    }
  }
}
