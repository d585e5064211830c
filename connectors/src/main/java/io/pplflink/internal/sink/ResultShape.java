package io.pplflink.internal.sink;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.row.Row;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a sink has to know of the rows that it gets.
 *
 * @param inTables whether they come as {@link WholeWindows}
 * @param changeKey if each row replaces the last with its key, the names of that key; else null
 * @param identity what the rows' ids are made of; null if they need none
 * @param queries if several share the sink, the shape of each; this one is for any other
 */
public record ResultShape(
    ColumnExpansion expansion,
    boolean inTables,
    @Nullable List<String> changeKey,
    @Nullable RowIdentity identity,
    Map<String, ResultShape> queries)
    implements Serializable {
  public ResultShape(
      ColumnExpansion expansion,
      boolean inTables,
      @Nullable List<String> changeKey,
      @Nullable RowIdentity identity) {
    this(expansion, inTables, changeKey, identity, Map.of());
  }

  public ResultShape(
      ColumnExpansion expansion, boolean inTables, @Nullable List<String> changeKey) {
    this(expansion, inTables, changeKey, null);
  }

  /** For one thread: gives for a row what has been made of its query's shape. */
  public <T> Function<Row, T> perQuery(Function<ResultShape, T> make) {
    T common = make.apply(this);
    Map<String, T> made = new HashMap<>();
    return row -> {
      ResultShape own = row.query == null ? null : queries.get(row.query);
      return own == null ? common : made.computeIfAbsent(row.query, unused -> make.apply(own));
    };
  }

  /** Whether the row only says that a table is complete. */
  public boolean isEnd(Row row) {
    return inTables && WholeWindows.isEnd(row);
  }
}
