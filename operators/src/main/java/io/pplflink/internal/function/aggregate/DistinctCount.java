package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.Keys;
import io.pplflink.internal.value.Values;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts distinct keys exactly. Its state is the list of them. */
final class DistinctCount extends ElementAccumulator {
  private final Type type;
  private final Set<ByteBuffer> keys = new HashSet<>();
  private final ByteWriter key = new ByteWriter();

  DistinctCount(Evaluator argument, Type type) {
    super(argument);
    this.type = type;
  }

  @Override
  void addElement(Object value) {
    key.clear();
    Keys.write(key, value, type);
    if (!keys.contains(ByteBuffer.wrap(key.buffer(), 0, key.length()))) {
      keys.add(ByteBuffer.wrap(key.toArray()));
    }
  }

  @Override
  @SuppressWarnings("ByteBufferBackingArray") // Each key wraps a whole array.
  public Object state() {
    return keys.stream().map(ByteBuffer::array).toList();
  }

  @Override
  public void merge(@Nullable Object state) {
    Values.elements(state).forEach(bytes -> keys.add(ByteBuffer.wrap((byte[]) bytes)));
  }

  @Override
  public Object result() {
    return (long) keys.size();
  }
}
