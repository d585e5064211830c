package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import java.io.Serializable;
import java.util.function.Supplier;

/** A call of an aggregate function, whose arguments are checked. */
public interface Aggregator extends Serializable {
  Type type();

  /** The fields that it reads, and whether it can see the order or the time of the rows. */
  Requirement needs();

  /** As {@code Expr.isExtracted}. */
  default boolean isExtracted() {
    return false;
  }

  /** Code for one thread: each accumulator that it supplies is empty. */
  Supplier<Accumulator> compile(RowContext context);
}
