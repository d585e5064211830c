package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Keys;
import io.pplflink.internal.value.NaturalOrder;
import org.jspecify.annotations.Nullable;

/** The least or the greatest value in the order of sorting. Its state is that value. */
final class Extreme extends ElementAccumulator {
  private final Type type;
  private final boolean extracted;
  private final boolean greatest;
  private @Nullable Object best;

  Extreme(Evaluator argument, Type type, boolean extracted, boolean greatest) {
    super(argument);
    this.type = type;
    this.extracted = extracted;
    this.greatest = greatest;
  }

  @Override
  void addElement(Object value) {
    int order =
        best == null
            ? 0
            : extracted ? NaturalOrder.compare(value, best) : Keys.compare(value, best, type);
    if (order == 0) {
      best = Keys.preferred(value, best);
    } else if ((order > 0) == greatest) {
      best = value;
    }
  }

  @Override
  public @Nullable Object state() {
    return best;
  }

  @Override
  public void merge(@Nullable Object state) {
    if (state != null) {
      addElement(state);
    }
  }

  @Override
  public @Nullable Object result() {
    return best;
  }

  @Override
  public boolean grows() {
    return false;
  }
}
