package io.pplflink.internal.sink;

import io.pplflink.internal.options.Section;
import io.pplflink.spi.Factory;

/**
 * A kind of sink that may take whole windows and add operators of its own. The planner sees every
 * kind as one of these. Its {@link #options} are those beside its identifier.
 */
public interface DestinationFactory extends Factory {
  /** The destination that a whole entry of {@code sinks:} describes. */
  Destination create(String name, Section sink);

  /** Whether its identifier alone names a sink. */
  default boolean needsNoConfiguration() {
    return false;
  }
}
