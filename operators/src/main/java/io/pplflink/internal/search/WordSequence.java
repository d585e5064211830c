package io.pplflink.internal.search;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Words to find in this order.
 *
 * @param written the text that they come from, which a number or a time is compared with whole
 * @param slop by how many places the words may have moved against each other
 */
public record WordSequence(String written, List<Word> words, int slop) implements Serializable {
  /** The words of a text, exactly. */
  public static WordSequence of(String text, int slop) {
    return new WordSequence(text, words(text, false, 0, 0), slop);
  }

  /** The words of a text, next to each other, each perhaps misspelt. */
  public static WordSequence fuzzy(String text, int edits, int exactPrefix) {
    return new WordSequence(text, words(text, false, edits, exactPrefix), 0);
  }

  public static WordSequence withWildcards(String text) {
    return new WordSequence(text, words(text, true, 0, 0), 0);
  }

  /** The same, where the last word may go on. */
  public WordSequence asPrefix() {
    List<Word> open = new ArrayList<>(words);
    if (!open.isEmpty()) {
      open.add(
          new Word(new Wildcard(open.remove(open.size() - 1).pattern().pattern() + "*"), 0, 0));
    }
    return new WordSequence(written + "*", open, slop);
  }

  /** What an operand has if this is in it. A number can be equal in another spelling. */
  SourcePredicate implied(Expr operand) {
    return Numbers.parse(written) != null
        ? SourcePredicate.NONE
        : new SourcePredicate.All(
            words.stream()
                .filter(word -> word.edits() == 0)
                .map(word -> word.pattern().implied(operand))
                .toList());
  }

  /** Whether it is in a value that is no array or object. */
  boolean isIn(Object value) {
    String text = Values.text(value).toLowerCase(Locale.ROOT);
    if (value instanceof Number number) {
      Number wanted = Numbers.parse(written);
      return wanted == null
          ? new Wildcard(written).matches(text)
          : Numbers.compare(number, wanted) == 0;
    } else if (words.isEmpty() || !words.stream().allMatch(word -> word.mayBeIn(text))) {
      return false;
    }
    List<String> found = Phrase.split(text, false);
    for (int start = -slop; start + words.size() <= found.size() + slop; start++) {
      if (standsAt(start, found)) {
        return true;
      }
    }
    return false;
  }

  /** Whether each word has a place of its own, from where it belongs up to {@code slop} later. */
  private boolean standsAt(int start, List<String> found) {
    Set<Integer> taken = slop == 0 ? null : new HashSet<>();
    for (int i = 0; i < words.size(); i++) {
      int last = Math.min(start + i + slop, found.size() - 1);
      int at = Math.max(0, start + i);
      while (at <= last
          && !(words.get(i).matches(found.get(at)) && (taken == null || taken.add(at)))) {
        at++;
      }
      if (at > last) {
        return false;
      }
    }
    return true;
  }

  private static List<Word> words(String text, boolean withWildcards, int edits, int exactPrefix) {
    return Phrase.split(text.toLowerCase(Locale.ROOT), withWildcards).stream()
        .map(word -> new Word(new Wildcard(word), edits, exactPrefix))
        .toList();
  }
}
