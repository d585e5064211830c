package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.runtime.aggregate.TwoPhaseAggregation;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupLogic;
import java.io.Serializable;

/** A step of one query that brings rows together by key, and the leg that follows it. */
public sealed interface Shuffle extends Serializable {
  /**
   * Starts the keys of its state: the query's name, and a digest of what that state means. So a
   * changed filter finds its groups again, and a changed aggregate does not.
   */
  String stateId();

  Leg next();

  /** An aggregate in two phases. */
  sealed interface Combining extends Shuffle {
    TwoPhaseAggregation step();
  }

  /**
   * One whose result is a changelog.
   *
   * @param stage the steps after it, which run where the rows that they last gave are kept
   */
  record OfChanges(String stateId, TwoPhaseAggregation step, Stage stage, Leg next)
      implements Combining {}

  /**
   * One whose groups end.
   *
   * @param step one that {@linkplain TwoPhaseAggregation#countingRows counts its rows}
   * @param mostGroups how many groups of a window one task may hold
   */
  record OfAggregates(String stateId, TwoPhaseAggregation step, long mostGroups, Leg next)
      implements Combining {}

  /** Logic that sees the rows of each group in order. */
  record OfGroups(
      String stateId,
      Layout input,
      GroupKey key,
      GroupTiming timing,
      GroupLogic logic,
      Requirement after,
      Leg next)
      implements Shuffle {}
}
