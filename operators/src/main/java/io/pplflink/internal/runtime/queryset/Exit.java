package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of one query go when they leave an operator.
 *
 * @param tag what the target knows them by: see {@link Row#query}. Null if it has no other rows.
 * @param layout that in which the target takes them
 * @param isResult whether they are the query's result, which is counted here
 * @param windowless whether they are one table, whatever windows they were once in
 */
public record Exit(
    String query,
    Target target,
    @Nullable String tag,
    Layout layout,
    boolean isResult,
    boolean windowless)
    implements Serializable {
  /** A tag for a shuffle: the query's name, and on the next line what tells its steps apart. */
  public static String tag(String query, String rest) {
    return query + "\n" + rest;
  }

  public static String queryIn(String tag) {
    return tag.substring(0, tag.indexOf('\n'));
  }

  public static String restOf(String tag) {
    return tag.substring(tag.indexOf('\n') + 1);
  }
}
