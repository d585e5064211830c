package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.DistinctKeys;
import io.pplflink.internal.value.Keys;
import io.pplflink.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** Counts distinct keys exactly. Its state is the list of them. */
final class DistinctCount extends ElementAccumulator {
  private final Type type;
  private final DistinctKeys keys = new DistinctKeys();
  private final ByteWriter key = new ByteWriter();

  DistinctCount(Evaluator argument, Type type) {
    super(argument);
    this.type = type;
  }

  @Override
  void addElement(Object value) {
    key.clear();
    Keys.write(key, value, type);
    keys.add(key.buffer(), key.length());
  }

  @Override
  public Object state() {
    return keys.toList();
  }

  @Override
  public void merge(@Nullable Object state) {
    for (Object element : Values.elements(state)) {
      var bytes = (byte[]) requireNonNull(element);
      keys.add(bytes, bytes.length);
    }
  }

  @Override
  public Object result() {
    return (long) keys.size();
  }
}
