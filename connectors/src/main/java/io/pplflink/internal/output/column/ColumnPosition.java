package io.pplflink.internal.output.column;

import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * Where a key stands among the columns.
 *
 * @param part the index of its part of the schema
 * @param planned its type, or {@code ANY} if only its values tell
 * @param asText whether its values are shown as text
 */
public record ColumnPosition(int part, String name, Type planned, boolean asText)
    implements Comparable<ColumnPosition> {
  public @Nullable Object show(@Nullable Object value) {
    return asText && value != null ? Values.text(value) : value;
  }

  @Override
  public int compareTo(ColumnPosition other) {
    return part != other.part
        ? Integer.compare(part, other.part)
        : Names.ORDER.compare(name, other.name);
  }
}
