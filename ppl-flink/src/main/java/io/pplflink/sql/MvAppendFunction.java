package io.pplflink.sql;

import io.pplflink.internal.function.scalar.Multivalues;
import io.pplflink.internal.table.type.TableValues;
import io.pplflink.internal.table.type.Variants;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/** {@code mvappend(value, ...)}: values and the elements of arrays, in one array of variants. */
@PublicEvolving
public final class MvAppendFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;

  /** The array without nulls, or NULL if it would be empty. */
  @DataTypeHint("ARRAY<VARIANT>")
  public Variant @Nullable [] eval(
      @DataTypeHint(inputGroup = InputGroup.ANY) @Nullable Object... objects) {
    List<Object> all = Multivalues.append(Stream.of(objects).map(TableValues::value).toArray());
    return all == null ? null : all.stream().map(Variants::of).toArray(Variant[]::new);
  }
}
