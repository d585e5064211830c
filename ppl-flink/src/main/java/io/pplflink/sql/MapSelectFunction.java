package io.pplflink.sql;

import io.pplflink.internal.table.VariantMaps;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/** {@code map_select(map, pattern, ...)}: the entries whose keys match, as in {@code 'http.*'}. */
@PublicEvolving
public final class MapSelectFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;

  /** The entries that match any pattern. */
  public @Nullable Map<String, Variant> eval(
      @Nullable Map<String, Variant> map, String... patterns) {
    return VariantMaps.filter(map, patterns, true);
  }
}
