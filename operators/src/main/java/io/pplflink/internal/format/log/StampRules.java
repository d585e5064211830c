package io.pplflink.internal.format.log;

import io.pplflink.spi.Options;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to read what a stamp leaves open.
 *
 * @param year that of a stamp with none; null for the latest that is not in the future
 * @param dayFirst whether {@code 01/03/2026} is in March
 */
public record StampRules(@Nullable Integer year, boolean dayFirst) implements Serializable {
  public static final StampRules DEFAULT = new StampRules(null, false);

  private static final String YEAR = "year";
  private static final String DAY_FIRST = "day_first";
  public static final Set<String> OPTIONS = Set.of(YEAR, DAY_FIRST);

  public static StampRules of(Options options) {
    return new StampRules(
        options.integer(YEAR, 1970, 9999).map(Long::intValue).orElse(null),
        options.flag(DAY_FIRST).orElse(false));
  }

  /** The options that {@link #of} reads as these rules. */
  public Map<String, String> asOptions() {
    return year == null
        ? Map.of(DAY_FIRST, String.valueOf(dayFirst))
        : Map.of(DAY_FIRST, String.valueOf(dayFirst), YEAR, year.toString());
  }
}
