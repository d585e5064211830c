package io.pplflink.internal.parquet;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.value.Values;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Passes on the values of one column. A text in the column's dictionary is decoded only once. */
final class ScalarConverter extends PrimitiveConverter {
  private final boolean binary;
  private final Function<Object, @Nullable Object> meaning;
  private final Consumer<@Nullable Object> out;
  private @Nullable Dictionary dictionary;
  private @Nullable Object[] decoded = new Object[0];

  ScalarConverter(
      PrimitiveType type,
      Function<Object, @Nullable Object> meaning,
      Consumer<@Nullable Object> out) {
    binary = type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.BINARY;
    this.meaning = meaning;
    this.out = out;
  }

  @Override
  public boolean hasDictionarySupport() {
    return binary;
  }

  @Override
  public void setDictionary(Dictionary next) {
    dictionary = next;
    decoded = new Object[next.getMaxId() + 1];
  }

  @Override
  public void addValueFromDictionary(int id) {
    Object value = decoded[id];
    if (value == null) {
      value = meaning.apply(requireNonNull(dictionary).decodeToBinary(id));
      // Rows do not share arrays and objects.
      decoded[id] = Values.isPlain(value) ? value : null;
    }
    out.accept(value);
  }

  @Override
  public void addBinary(Binary value) {
    add(value);
  }

  @Override
  public void addBoolean(boolean value) {
    add(value);
  }

  @Override
  public void addDouble(double value) {
    add(value);
  }

  @Override
  public void addFloat(float value) {
    add(value);
  }

  @Override
  public void addInt(int value) {
    add((long) value);
  }

  @Override
  public void addLong(long value) {
    add(value);
  }

  private void add(Object stored) {
    out.accept(meaning.apply(stored));
  }
}
