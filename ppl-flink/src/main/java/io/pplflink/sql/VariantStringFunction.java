package io.pplflink.sql;

import io.pplflink.internal.table.type.TableValues;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/** {@code variant_string(value)}: reads a variant as text; an object or array gives its JSON. */
@PublicEvolving
public final class VariantStringFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;
  private static final DataType TYPE = DataTypes.STRING();

  /** The value, or NULL if it is null or does not fit. */
  public @Nullable String eval(@DataTypeHint(inputGroup = InputGroup.ANY) @Nullable Object value) {
    return (String) TableValues.cast(value, TYPE);
  }
}
