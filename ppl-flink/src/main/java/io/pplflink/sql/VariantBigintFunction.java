package io.pplflink.sql;

import io.pplflink.internal.table.type.TableValues;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/** {@code variant_bigint(value)}: reads a variant as a whole number, or the text of one. */
@PublicEvolving
public final class VariantBigintFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;
  private static final DataType TYPE = DataTypes.BIGINT();

  /** The value, or NULL if it is null or does not fit. */
  public @Nullable Long eval(@DataTypeHint(inputGroup = InputGroup.ANY) @Nullable Object value) {
    return (Long) TableValues.cast(value, TYPE);
  }
}
