package io.pplflink.internal.step.index;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.row.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Many filters, arranged so that a row costs about what it matches. Each is filed under one of its
 * tests: an equality by hash, a part of a text in an automaton, a range by order. Filters that are
 * filed together are indexed again by their other tests.
 *
 * <p>The index only rules filters out. The caller evaluates those that are left. For one thread.
 */
public final class FilterIndex {
  /** Evaluating so few filters costs no more than looking them up. */
  private static final int FEW = 2;

  /** Each takes half a megabyte. */
  private static final int MOST_AUTOMATA = 64;

  private final Function<@Nullable String, Evaluator> fields;
  private final Candidates found;
  private final Probe root;
  private int automata;

  /**
   * Indexes the filters by their positions.
   *
   * @param fields gives the code that reads a field; for null, the whole row
   */
  public FilterIndex(List<SourcePredicate> filters, Function<@Nullable String, Evaluator> fields) {
    this.fields = fields;
    found = new Candidates(filters.size());
    List<Conjunction> all = new ArrayList<>();
    for (int i = 0; i < filters.size(); i++) {
      all.addAll(Conjunction.of(i, filters.get(i)));
    }
    root = build(all);
  }

  /** Whether an index can spare some rows this filter. */
  public static boolean canRuleOut(SourcePredicate filter) {
    return Conjunction.of(0, filter).stream().noneMatch(way -> way.terms().isEmpty());
  }

  /** The filters that the row may pass, until the next call. */
  public Candidates find(Row row) {
    found.clear();
    root.find(row, found);
    return found;
  }

  private Probe build(List<Conjunction> filters) {
    List<Conjunction> unfiled = new ArrayList<>();
    List<Probe> probes = new ArrayList<>();
    Map<IndexTerm.Shelf, Set<IndexTerm>> variety = new HashMap<>();
    for (Conjunction filter : filters) {
      filter
          .terms()
          .forEach(
              term -> variety.computeIfAbsent(term.shelf(), unused -> new HashSet<>()).add(term));
    }
    // The more values a field is tested for, the fewer filters each of them leaves.
    Comparator<IndexTerm> selectivity =
        Comparator.comparing((IndexTerm term) -> !(term instanceof IndexTerm.Range))
            .thenComparing(term -> requireNonNull(variety.get(term.shelf())).size());
    Map<IndexTerm.Shelf, Map<IndexTerm, List<Conjunction>>> shelves = new LinkedHashMap<>();
    for (Conjunction filter : filters) {
      IndexTerm best =
          filters.size() <= FEW ? null : filter.terms().stream().max(selectivity).orElse(null);
      if (best == null) {
        unfiled.add(filter);
      } else {
        shelves
            .computeIfAbsent(best.shelf(), unused -> new LinkedHashMap<>())
            .computeIfAbsent(best, unused -> new ArrayList<>())
            .add(filter.without(best));
      }
    }
    shelves.forEach((shelf, filed) -> probes.add(probe(shelf, filed)));
    int[] always = unfiled.stream().mapToInt(Conjunction::filter).distinct().toArray();
    Probe[] asked = probes.toArray(Probe[]::new);
    return (row, out) -> {
      for (int filter : always) {
        out.add(filter);
      }
      for (Probe probe : asked) {
        probe.find(row, out);
      }
    };
  }

  private Probe probe(IndexTerm.Shelf shelf, Map<IndexTerm, List<Conjunction>> filed) {
    IndexTerm first = filed.keySet().iterator().next();
    if (first instanceof IndexTerm.Part && (filed.size() <= FEW || automata++ >= MOST_AUTOMATA)) {
      return build(filed.values().stream().flatMap(List::stream).toList());
    }
    Map<IndexTerm, Probe> next = new LinkedHashMap<>();
    filed.forEach((term, filters) -> next.put(term, build(filters)));
    Evaluator field = fields.apply(shelf.field());
    if (first instanceof IndexTerm.Part part) {
      return new TextProbe(field, part, next);
    }
    return first instanceof IndexTerm.Range
        ? new RangeProbe(field, next)
        : new EqualityProbe(field, next);
  }
}
