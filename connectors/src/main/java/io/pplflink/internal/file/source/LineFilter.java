package io.pplflink.internal.file.source;

import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.value.SoughtText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Rules out a line of JSON by its bytes, where it lacks the words of a search. */
@FunctionalInterface
interface LineFilter {
  boolean mayPass(byte[] bytes, int from, int to);

  /** Null unless the test only seeks words in any field, so that to skip it hides no error. */
  static @Nullable LineFilter of(SourcePredicate test) {
    if (test instanceof SourcePredicate.HasText search && search.field() == null) {
      SoughtText text = SoughtText.longestIn(search.part().toLowerCase(Locale.ROOT));
      return text == null || text.mayBeInNumber() ? null : text::mayBeIn;
    }
    List<SourcePredicate> parts =
        test instanceof SourcePredicate.All all
            ? all.parts()
            : test instanceof SourcePredicate.Any any ? any.parts() : List.of();
    List<LineFilter> filters = leading(parts);
    return parts.isEmpty() || filters.size() < parts.size()
        ? null
        : decidedBy(test instanceof SourcePredicate.Any, filters);
  }

  /** Those of the tests before the first that has none. */
  static List<LineFilter> leading(List<SourcePredicate> tests) {
    List<LineFilter> filters = new ArrayList<>();
    for (SourcePredicate test : tests) {
      LineFilter filter = of(test);
      if (filter == null) {
        break;
      }
      filters.add(filter);
    }
    return filters;
  }

  static LineFilter allOf(List<LineFilter> filters) {
    return decidedBy(false, filters);
  }

  private static LineFilter decidedBy(boolean decisive, List<LineFilter> filters) {
    LineFilter[] parts = filters.toArray(LineFilter[]::new);
    return (bytes, from, to) -> {
      for (LineFilter part : parts) {
        if (part.mayPass(bytes, from, to) == decisive) {
          return decisive;
        }
      }
      return !decisive;
    };
  }
}
