package io.pplflink.internal.step;

import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import java.io.Serializable;
import java.util.List;

/** What a row-wise command does to each row. */
public interface Step extends Serializable {
  /** What the step needs of the rows that it gets, to give what is needed after it. */
  Requirement needs(Requirement after);

  /**
   * Code for one thread, which changes each row in place and passes it on, or drops it, or passes
   * on copies. The context's layout holds all that is needed before and after the step.
   */
  RowSink compile(Requirement after, RowContext context, RowSink next);

  /** Whether rows that come in their order also leave in it; not so if it gives them a new one. */
  default boolean keepsOrder() {
    return true;
  }

  /** The top-level keys whose values it reads faster if they are still raw JSON. */
  default List<String> readsRaw() {
    return List.of();
  }

  /** The step of a node that only changes what the plan knows of the rows. */
  enum Unchanged implements Step {
    ROWS;

    @Override
    public Requirement needs(Requirement after) {
      return after;
    }

    @Override
    public RowSink compile(Requirement after, RowContext context, RowSink next) {
      return next;
    }
  }
}
