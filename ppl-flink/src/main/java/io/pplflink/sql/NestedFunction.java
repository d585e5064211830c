package io.pplflink.sql;

import io.pplflink.internal.table.PathArgument;
import io.pplflink.internal.table.type.Variants;
import io.pplflink.internal.value.Values;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.FunctionHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * {@code LATERAL TABLE(nested(json, path))}: a row for each element of the array at a path, in the
 * variant column {@code item}. A lone value is one element, and no element gives no row.
 */
@PublicEvolving
@FunctionHint(output = @DataTypeHint("ROW<item VARIANT>"))
public final class NestedFunction extends TableFunction<Row> {
  private static final long serialVersionUID = 1;

  private final PathArgument paths = new PathArgument();

  /** Collects the elements. */
  public void eval(
      @DataTypeHint(inputGroup = InputGroup.ANY) @Nullable Object json, @Nullable String path) {
    for (Object element : Values.elements(paths.extract(json, path))) {
      collect(Row.of(Variants.of(element)));
    }
  }
}
