package io.pplflink.sql;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.table.PathArgument;
import io.pplflink.internal.table.type.Variants;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/**
 * {@code spath_extract(json, path)}: the variant that a path such as <code>items{0}.sku</code>
 * leads to in JSON text, or in a variant, map or row.
 */
@PublicEvolving
public final class SpathExtractFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;

  private final PathArgument paths = new PathArgument();

  /** The value, or NULL if there is none. */
  public @Nullable Variant eval(
      @DataTypeHint(inputGroup = InputGroup.ANY) @Nullable Object json, @Nullable String path) {
    Object found = paths.extract(json, path);
    return found == MISSING ? null : Variants.of(found);
  }
}
