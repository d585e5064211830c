package io.pplflink.internal.search;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.PushableCondition;
import io.pplflink.internal.expression.WholeRow;
import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.RawValue;
import io.pplflink.internal.value.SoughtText;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Words to find next to each other in a value, or anywhere inside it, ignoring case. A word is a
 * run of letters, digits and underscores. The whole of a value may match too, signs and all.
 */
public record Phrase(Wildcard whole, List<Wildcard> words) implements Serializable {
  public static Phrase of(String text) {
    // No word holds a plain star or question mark, so only a whole value can match one.
    List<String> words = Wildcard.unescaped(text).equals(text) ? split(text, true) : List.of();
    return new Phrase(new Wildcard(text), words.stream().map(Wildcard::new).toList());
  }

  /** Whether the phrase is in the operand; null if that is null. */
  public Expr foundIn(Expr operand) {
    SoughtText sought = operand.equals(WholeRow.ALL) ? SoughtText.longestIn(whole.pattern()) : null;
    return PushableCondition.of(
        sought != null
            ? new InAnyField(this, sought)
            : DerivedExpressions.of(
                BasicType.BOOLEAN,
                List.of(operand),
                (values, errors) -> values[0] == null ? null : isIn(values[0])),
        whole.implied(operand));
  }

  /** Builds only those of a row's values whose bytes may hold the phrase. */
  private record InAnyField(Phrase phrase, SoughtText sought) implements Expr {
    @Override
    public Type type() {
      return BasicType.BOOLEAN;
    }

    @Override
    public Requirement needs() {
      return Requirement.ALL;
    }

    @Override
    public Evaluator compile(RowContext context) {
      var found = new boolean[1];
      BiConsumer<String, @Nullable Object> search =
          (key, value) ->
              found[0] =
                  found[0]
                      || (!(value instanceof RawJson raw && !raw.mayHold(sought))
                          && !Names.isHidden(key)
                          && phrase.isIn(RawValue.built(value)));
      return row -> {
        found[0] = false;
        context.layout().peekEach(row, search);
        return found[0];
      };
    }
  }

  private boolean isIn(@Nullable Object value) {
    if (value instanceof Map<?, ?> members) {
      return members.values().stream().anyMatch(this::isIn);
    } else if (value instanceof List<?> elements) {
      return elements.stream().anyMatch(this::isIn);
    }
    return value != null && isInText(Colours.strip(Values.text(value)).toLowerCase(Locale.ROOT));
  }

  private boolean isInText(String text) {
    if (whole.matches(text)) {
      return true;
    } else if (words.isEmpty() || lacksAPlainWord(text)) {
      return false;
    }
    List<String> found = split(text, false);
    return IntStream.rangeClosed(0, found.size() - words.size())
        .anyMatch(
            start ->
                IntStream.range(0, words.size())
                    .allMatch(i -> words.get(i).matches(found.get(start + i))));
  }

  /** Most values are ruled out here, without being split. */
  private boolean lacksAPlainWord(String text) {
    for (Wildcard word : words) {
      String plain = word.pattern();
      if (plain.indexOf('*') < 0 && plain.indexOf('?') < 0 && !text.contains(plain)) {
        return true;
      }
    }
    return false;
  }

  static List<String> split(String text, boolean withWildcards) {
    List<String> words = new ArrayList<>();
    int start = 0;
    int at = 0;
    while (at <= text.length()) {
      int c = at < text.length() ? text.codePointAt(at) : ' ';
      int next = at + Character.charCount(c);
      if (!(Character.isLetterOrDigit(c) || c == '_' || (withWildcards && Wildcard.isWild(c)))) {
        if (at > start) {
          words.add(text.substring(start, at));
        }
        start = next;
      }
      at = next;
    }
    return words;
  }
}
