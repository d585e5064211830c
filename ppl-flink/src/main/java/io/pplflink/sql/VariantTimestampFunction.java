package io.pplflink.sql;

import io.pplflink.internal.table.type.TableValues;
import java.time.LocalDateTime;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * {@code variant_timestamp(value)}: reads a variant as a time in UTC, from a stamp or an epoch
 * number.
 */
@PublicEvolving
public final class VariantTimestampFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;
  private static final DataType TYPE = DataTypes.TIMESTAMP(3);

  /** The value, or NULL if it is null or does not fit. */
  @DataTypeHint("TIMESTAMP(3)")
  public @Nullable LocalDateTime eval(
      @DataTypeHint(inputGroup = InputGroup.ANY) @Nullable Object value) {
    return (LocalDateTime) TableValues.cast(value, TYPE);
  }
}
