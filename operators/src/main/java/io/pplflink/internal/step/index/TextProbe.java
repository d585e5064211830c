package io.pplflink.internal.step.index;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.SourcePredicate.Place;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Filters by a part that they ask of one field's text. One pass over the text finds all parts. */
final class TextProbe implements Probe {
  private final Evaluator field;
  private final boolean ofWholeRow;
  private final Place place;
  private final int longest;
  private final Probe[] next;
  private final AhoCorasickDoubleArrayTrie<Integer> parts = new AhoCorasickDoubleArrayTrie<>();

  /** A part that a text repeats is followed once. */
  private final Candidates seen;

  TextProbe(Evaluator field, IndexTerm.Part kind, Map<IndexTerm, Probe> filed) {
    this.field = field;
    ofWholeRow = kind.field() == null;
    place = kind.place();
    next = filed.values().toArray(Probe[]::new);
    seen = new Candidates(next.length);
    Map<String, Integer> numbers = new TreeMap<>();
    filed.keySet().forEach(term -> numbers.put(((IndexTerm.Part) term).text(), numbers.size()));
    longest = numbers.keySet().stream().mapToInt(String::length).max().orElse(0);
    parts.build(numbers);
  }

  @Override
  public void find(Row row, Candidates out) {
    seen.clear();
    search(field.evaluate(row));
    for (int i = 0; i < seen.size(); i++) {
      next[seen.get(i)].find(row, out);
    }
  }

  private void search(@Nullable Object value) {
    if (value instanceof String text) {
      searchText(text);
    } else if (value instanceof List<?> elements) {
      elements.forEach(this::search);
    } else if (value instanceof Map<?, ?> members) {
      // Words are looked for in an object's values, and patterns in its JSON.
      members.values().forEach(this::search);
      if (!ofWholeRow) {
        searchText(Values.text(value));
      }
    } else if (value != null) {
      searchText(Values.text(value));
    }
  }

  private void searchText(String text) {
    scan(text);
    String plain = place == Place.ANYWHERE ? Colours.strip(text) : text;
    if (plain.length() != text.length()) {
      scan(plain);
    }
  }

  private void scan(String text) {
    int from = place == Place.END ? Math.max(0, text.length() - longest) : 0;
    int to = place == Place.START ? Math.min(longest, text.length()) : text.length();
    parts.parseText(
        new FoldedText(text, from, to),
        (start, end, part) -> {
          if (place == Place.ANYWHERE || (place == Place.START ? start == 0 : from + end == to)) {
            seen.add(part);
          }
        });
  }
}
