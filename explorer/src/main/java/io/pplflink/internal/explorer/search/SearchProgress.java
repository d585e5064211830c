package io.pplflink.internal.explorer.search;

import io.pplflink.internal.explorer.view.PageUpdate;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far a search is, and what it could not use.
 *
 * @param type {@code progress}; {@code result} when the result is whole; {@code done} when the
 *     overview is too
 * @param fraction of its files that it has read; null if that is not known
 */
record SearchProgress(
    String type, @Nullable Double fraction, List<Problem> problems, List<String> warnings)
    implements PageUpdate {
  /** Records or values of one {@link ErrorReporter.Kind}. */
  record Problem(String kind, long count, String example) {}

  static List<Problem> problems(ErrorCounts errors) {
    return Stream.of(ErrorReporter.Kind.values())
        .flatMap(
            kind ->
                errors
                    .example(kind)
                    .map(
                        example ->
                            new Problem(
                                kind.name().toLowerCase(Locale.ROOT), errors.count(kind), example))
                    .stream())
        .toList();
  }
}
