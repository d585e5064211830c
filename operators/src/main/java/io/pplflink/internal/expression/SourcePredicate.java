package io.pplflink.internal.expression;

import java.io.Serializable;
import java.util.List;

/** A condition on fields and constants alone, which is simple enough for a source to test. */
public sealed interface SourcePredicate extends Serializable {
  /** What every row passes. */
  SourcePredicate NONE = new All(List.of());

  /** The constant is as the comparison reads it: against a timestamp, it is no longer text. */
  record Compare(String field, Relation relation, Object constant) implements SourcePredicate {}

  /** Holds if each part does. */
  record All(List<SourcePredicate> parts) implements SourcePredicate {}

  /** Holds if one of the parts does. */
  record Any(List<SourcePredicate> parts) implements SourcePredicate {}
}
