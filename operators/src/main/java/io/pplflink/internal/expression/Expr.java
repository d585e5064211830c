package io.pplflink.internal.expression;

import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import java.io.Serializable;
import java.util.Collection;

/** An expression whose names and types are checked. It travels to the tasks, which compile it. */
public interface Expr extends Serializable {
  Type type();

  /** The fields that it reads. */
  Requirement needs();

  /** Code for one thread. */
  Evaluator compile(RowContext context);

  /** A test that every row passes for which this is true. Other rows may pass it too. */
  default SourcePredicate implied() {
    return SourcePredicate.NONE;
  }

  /**
   * Whether it is text that a pattern has extracted, or is made of such: see {@code NaturalOrder}.
   */
  default boolean isExtracted() {
    return false;
  }

  /** What all of these read. */
  static Requirement needs(Collection<? extends Expr> expressions) {
    return Requirement.allOf(expressions.stream().map(Expr::needs).toList());
  }
}
