package io.pplflink.internal.step.join;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whose value a name gets when both sides of a join have it. */
public sealed interface Precedence extends Serializable {
  /**
   * One side wins, unless its value is missing or a dynamic null.
   *
   * @param right whether the right wins; null to let static beat dynamic, and else the right win
   */
  record Overwrite(@Nullable Boolean right) implements Precedence {}

  /** The left's value stands; the right's only fills a null or a gap. */
  record FillGaps() implements Precedence {}

  /**
   * The left's value stands, and the right's stays as {@code alias.name}.
   *
   * @param always the names that stay so even in a row that has no left value
   */
  record KeepBoth(String alias, Set<String> always) implements Precedence {}
}
