package io.pplflink.internal.runtime.queryset;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Plans live queries in the tasks that run them. */
public interface LiveCompiler extends Serializable {
  /**
   * The start of a query, for records with all their fields.
   *
   * @throws PplException if the query is wrong, or cannot be a live one
   */
  Branch.Own branchOf(String name, String text);

  /** The aggregate of the live query whose rows have this tag; null if it is no such tag. */
  @Nullable Shuffle shuffleOf(String tag);
}
