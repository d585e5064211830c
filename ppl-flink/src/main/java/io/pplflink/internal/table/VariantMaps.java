package io.pplflink.internal.table;

import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/** What the SQL functions do with maps of variants. A NULL entry is a missing field. */
public final class VariantMaps {
  private VariantMaps() {}

  /** The entries of both, combined where both have a key; NULL only if both are. */
  public static @Nullable Map<String, Variant> merge(
      @Nullable Map<String, Variant> left,
      @Nullable Map<String, Variant> right,
      BinaryOperator<Variant> combine) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    Map<String, Variant> merged = new LinkedHashMap<>(left);
    right.forEach(
        (key, value) -> {
          if (value != null) {
            merged.merge(key, value, combine);
          }
        });
    return merged;
  }

  /** The entries whose keys match any of the patterns, or those whose keys match none. */
  public static @Nullable Map<String, Variant> filter(
      @Nullable Map<String, Variant> map, String[] patterns, boolean matching) {
    if (map == null) {
      return null;
    }
    KeySet keys = KeySet.anyOf(Stream.of(patterns).filter(Objects::nonNull).map(Glob::of).toList());
    Map<String, Variant> kept = new LinkedHashMap<>(map);
    kept.keySet().removeIf(key -> (key != null && keys.contains(key)) != matching);
    return kept;
  }
}
