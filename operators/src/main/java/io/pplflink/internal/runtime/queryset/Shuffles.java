package io.pplflink.internal.runtime.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.Notices;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steps that share one shuffle, by the tags of their rows.
 *
 * @param live plans those of live queries, whose tags hold their text; null if there are none
 */
public record Shuffles(Map<String, Shuffle> planned, @Nullable LiveCompiler live)
    implements Serializable {
  private static final int MOST_LIVE_VERSIONS = 20_000;

  /** For one thread. Each tag's step is opened once; one that the job lacks gives null. */
  <T> Opened<T> open(Function<Shuffle, T> opener) {
    return new Opened<>(this, opener);
  }

  /** What an operator has made of the steps that it has met. */
  static final class Opened<T> {
    private final Shuffles shuffles;
    private final Function<Shuffle, T> opener;
    private final Map<String, Optional<T>> known = new HashMap<>();

    private Opened(Shuffles shuffles, Function<Shuffle, T> opener) {
      this.shuffles = shuffles;
      this.opener = opener;
    }

    @Nullable T of(Row row) {
      return of(requireNonNull(row.query));
    }

    @Nullable T of(String tag) {
      if (known.size() > shuffles.planned.size() + MOST_LIVE_VERSIONS) {
        known.clear();
      }
      return known.computeIfAbsent(tag, unused -> shuffles.find(tag).map(opener)).orElse(null);
    }
  }

  private Optional<Shuffle> find(String tag) {
    Shuffle step = planned.get(tag);
    if (step == null && live != null) {
      step = live.shuffleOf(tag);
    }
    if (step == null) {
      Notices.warn(
          "the query '%s' has been removed, or has other windows, keys or aggregates now; the rows that waited in it are dropped"
              .formatted(Exit.queryIn(tag)));
    }
    return Optional.ofNullable(step);
  }
}
