package io.pplflink.internal.source;

import io.pplflink.internal.options.Section;
import io.pplflink.spi.Factory;

/**
 * A kind of source that makes rows itself, which lets it skip work that the query does not need.
 * The planner sees every kind as one of these. Its {@link #options} are those beside its
 * identifier.
 */
public interface RowSourceFactory extends Factory {
  /** The source that a whole entry of {@code sources:} describes. */
  RowSource create(String name, Section source);
}
