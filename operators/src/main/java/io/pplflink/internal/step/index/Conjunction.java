package io.pplflink.internal.step.index;

import io.pplflink.internal.expression.SourcePredicate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One way to pass a filter: all of these terms hold. */
record Conjunction(int filter, List<IndexTerm> terms) {
  /** Lists of alternatives are multiplied out up to this many ways; the rest are not indexed. */
  private static final int MOST_WAYS = 256;

  /** Each term can add a level to the index. */
  private static final int MOST_TERMS = 8;

  /** Each row that passes the filter passes one of these. */
  static List<Conjunction> of(int filter, SourcePredicate test) {
    return ways(test).stream()
        .map(terms -> new Conjunction(filter, withRangesJoined(terms)))
        .toList();
  }

  Conjunction without(IndexTerm term) {
    return new Conjunction(filter, terms.stream().filter(other -> !other.equals(term)).toList());
  }

  private static List<List<IndexTerm>> ways(SourcePredicate test) {
    if (test instanceof SourcePredicate.Any any) {
      List<List<IndexTerm>> ways =
          any.parts().stream().flatMap(part -> ways(part).stream()).toList();
      return ways.contains(List.of()) ? List.of(List.of()) : ways;
    } else if (test instanceof SourcePredicate.All all) {
      List<List<IndexTerm>> ways = List.of(List.of());
      for (SourcePredicate part : all.parts()) {
        ways = times(ways, ways(part));
      }
      return ways;
    }
    IndexTerm term = IndexTerm.of(test);
    return List.of(term == null ? List.of() : List.of(term));
  }

  private static List<List<IndexTerm>> times(
      List<List<IndexTerm>> first, List<List<IndexTerm>> second) {
    if (first.size() > 1 && second.size() > 1 && (long) first.size() * second.size() > MOST_WAYS) {
      return first;
    }
    return first.stream()
        .flatMap(
            a ->
                second.stream()
                    .map(b -> Stream.concat(a.stream(), b.stream()).limit(MOST_TERMS).toList()))
        .toList();
  }

  private static List<IndexTerm> withRangesJoined(List<IndexTerm> terms) {
    Map<String, IndexTerm.Range> ranges = new LinkedHashMap<>();
    List<IndexTerm> joined = new ArrayList<>();
    for (IndexTerm term : terms) {
      if (term instanceof IndexTerm.Range range) {
        ranges.merge(
            range.field(),
            range,
            (a, b) ->
                new IndexTerm.Range(
                    a.field(), Math.max(a.low(), b.low()), Math.min(a.high(), b.high())));
      } else {
        joined.add(term);
      }
    }
    joined.addAll(ranges.values());
    return joined;
  }
}
