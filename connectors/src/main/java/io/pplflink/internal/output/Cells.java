package io.pplflink.internal.output;

import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** One row of an {@link OutputTable}, by the index of the column. */
public interface Cells {
  /** Whether the value is null, or the row lacks the field. */
  boolean isNull(int column);

  /** The value, built anew. The methods below are faster. */
  @Nullable Object value(int column);

  /** The value of a cell whose kind is an integer that a long holds. */
  long longValue(int column);

  /** The value of a cell whose kind is a number. */
  double doubleValue(int column);

  /** Appends in UTF-8 what {@link Values#text} gives for a value other than null. */
  void writeText(int column, ByteWriter out);

  /** Whether the value is text. */
  boolean isText(int column);

  /** Appends the value as JSON. */
  void writeJson(int column, JsonOutput json, ByteWriter out);

  /** Appends the row as a JSON object of just the fields that it has. */
  void writeRecord(JsonOutput json, ByteWriter out);
}
