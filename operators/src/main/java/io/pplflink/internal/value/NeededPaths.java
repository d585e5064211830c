package io.pplflink.internal.value;

import io.pplflink.internal.schema.Requirement;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Requirement} as a tree, for code that walks objects row after row. For one thread. */
public final class NeededPaths {
  public static final NeededPaths ALL = new NeededPaths(Requirement.ALL);

  private final Requirement needed;
  private final boolean whole;
  private final Map<String, NeededPaths> below = new HashMap<>();

  public NeededPaths(Requirement needed) {
    this.needed = needed;
    whole = !needed.patterns().isEmpty();
  }

  /** Whether everything is, at every depth. */
  public boolean isWhole() {
    return whole;
  }

  /** What is needed inside the value of a key; null if nothing of it is. */
  public @Nullable NeededPaths below(String key) {
    if (whole) {
      return this;
    }
    // Keys that are not needed may come from data, and are not remembered.
    return below.computeIfAbsent(
        key, unused -> needed.touches(key) ? new NeededPaths(needed.under(key)) : null);
  }
}
