package io.pplflink.internal.expression;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition on fields and constants alone, which is simple enough for a source to test. */
public sealed interface SourcePredicate extends Serializable {
  /** What every row passes. */
  SourcePredicate NONE = new All(List.of());

  /** The constant is as the comparison reads it: against a timestamp, it is no longer text. */
  record Compare(String field, Relation relation, Object constant) implements SourcePredicate {}

  /**
   * A text of the field has this part, ignoring case.
   *
   * @param field null for any field
   */
  record HasText(@Nullable String field, String part, Place place) implements SourcePredicate {}

  /** Where in a text a part must be. */
  enum Place {
    ANYWHERE,
    START,
    END
  }

  /** What a search for a part of the operand implies; nothing unless that is a field or the row. */
  static SourcePredicate hasText(Expr operand, String part, Place place) {
    if (operand instanceof FieldRead field) {
      return new HasText(field.name(), part, place);
    }
    return operand instanceof WholeRow ? new HasText(null, part, place) : NONE;
  }

  /** Holds if each part does. */
  record All(List<SourcePredicate> parts) implements SourcePredicate {}

  /** Holds if one of the parts does. */
  record Any(List<SourcePredicate> parts) implements SourcePredicate {}
}
