package io.pplflink.internal.search;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.PushableCondition;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a full-text filter asks. A null field stands for those that the call names. */
public sealed interface TextQuery extends Serializable {
  /** So many of the terms are in one field. */
  record Terms(@Nullable String field, List<WordSequence> terms, int required)
      implements TextQuery {
    /** Never null: a field that is missing has no words. */
    public Expr foundIn(Expr operand) {
      return PushableCondition.of(
          DerivedExpressions.of(
              BasicType.BOOLEAN, List.of(operand), (values, errors) -> areIn(values[0])),
          required > 0
              ? new SourcePredicate.Any(terms.stream().map(term -> term.implied(operand)).toList())
              : SourcePredicate.NONE);
    }

    private boolean areIn(@Nullable Object value) {
      Map<String, @Nullable Object> members = Values.members(value);
      if (members != null) {
        return members.values().stream().anyMatch(this::areIn);
      }
      int lacking = required;
      for (int i = 0; i < terms.size() && lacking > 0; i++) {
        lacking -= isIn(terms.get(i), value) ? 1 : 0;
      }
      return lacking == 0;
    }

    private static boolean isIn(WordSequence term, @Nullable Object value) {
      if (Values.isPlain(value) || !(value instanceof Map || value instanceof List)) {
        return value != null && term.isIn(value);
      }
      Collection<?> parts = value instanceof Map<?, ?> members ? members.values() : (List<?>) value;
      return parts.stream().anyMatch(part -> isIn(term, part));
    }
  }

  /** The field's value compares so with a bound, as in {@code where}. */
  record Bound(@Nullable String field, String operator, String bound) implements TextQuery {}

  /** The field has a value. */
  record Exists(@Nullable String field) implements TextQuery {}

  /** A regular expression matches a whole word of the field, or all of it. */
  record Matches(@Nullable String field, String regex) implements TextQuery {}

  /** All of the first hold, so many of the second, and none of the third. */
  record Clauses(
      List<TextQuery> required,
      List<TextQuery> optional,
      int optionalNeeded,
      List<TextQuery> forbidden)
      implements TextQuery {
    public static TextQuery all(List<TextQuery> parts) {
      return new Clauses(parts, List.of(), 0, List.of());
    }
  }
}
