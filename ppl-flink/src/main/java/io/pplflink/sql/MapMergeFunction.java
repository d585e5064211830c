package io.pplflink.sql;

import io.pplflink.internal.table.VariantMaps;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/** {@code map_merge(left, right)}: both maps in one. The right value wins, unless it is null. */
@PublicEvolving
public final class MapMergeFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;

  /** The merged map; a NULL map has no entries. */
  public @Nullable Map<String, Variant> eval(
      @Nullable Map<String, Variant> left, @Nullable Map<String, Variant> right) {
    return VariantMaps.merge(left, right, (first, second) -> second.isNull() ? first : second);
  }
}
