package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.Values;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The distinct values as text, in order. Its state is its result. */
final class DistinctTexts extends ElementAccumulator {
  private final SortedSet<String> texts = new TreeSet<>(Names.ORDER);

  DistinctTexts(Evaluator argument) {
    super(argument);
  }

  @Override
  void addElement(Object value) {
    texts.add(Values.text(value));
  }

  @Override
  public Object state() {
    return result();
  }

  @Override
  public void merge(@Nullable Object state) {
    ((List<?>) requireNonNull(state)).forEach(this::addElement);
  }

  @Override
  public Object result() {
    return List.copyOf(texts);
  }
}
