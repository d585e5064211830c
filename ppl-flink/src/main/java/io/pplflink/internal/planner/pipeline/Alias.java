package io.pplflink.internal.planner.pipeline;

import io.pplflink.internal.schema.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What {@code alias.name} reads.
 *
 * @param key the hidden key that holds one side of a join; null for the row itself
 * @param side the schema of that side; null for the row itself
 */
public record Alias(@Nullable String key, @Nullable Schema side) {
  public static final Alias SELF = new Alias(null, null);
}
