package io.pplflink.sql;

import io.pplflink.internal.table.VariantMaps;
import io.pplflink.internal.table.type.Variants;
import io.pplflink.internal.value.Values;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/** {@code map_append(left, right)}: both maps in one. A key that both have gets an array. */
@PublicEvolving
public final class MapAppendFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;

  /** The merged map; a NULL map has no entries. */
  public @Nullable Map<String, Variant> eval(
      @Nullable Map<String, Variant> left, @Nullable Map<String, Variant> right) {
    return VariantMaps.merge(
        left,
        right,
        (first, second) ->
            Variants.of(Values.append(Variants.value(first), Variants.value(second))));
  }
}
