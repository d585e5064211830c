package io.pplflink.sql;

import io.pplflink.internal.table.type.TableValues;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/** {@code variant_boolean(value)}: reads a variant as a boolean, or the text of one. */
@PublicEvolving
public final class VariantBooleanFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;
  private static final DataType TYPE = DataTypes.BOOLEAN();

  /** The value, or NULL if it is null or does not fit. */
  public @Nullable Boolean eval(@DataTypeHint(inputGroup = InputGroup.ANY) @Nullable Object value) {
    return (Boolean) TableValues.cast(value, TYPE);
  }
}
