package io.pplflink.internal.sink;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.row.Row;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sink has to know of the rows that it gets.
 *
 * @param inTables whether they come as {@link WholeWindows}
 * @param changeKey if each row replaces the last with its key, the names of that key; else null
 * @param identity what the rows' ids are made of; null if they need none
 */
public record ResultShape(
    ColumnExpansion expansion,
    boolean inTables,
    @Nullable List<String> changeKey,
    @Nullable RowIdentity identity)
    implements Serializable {
  public ResultShape(
      ColumnExpansion expansion, boolean inTables, @Nullable List<String> changeKey) {
    this(expansion, inTables, changeKey, null);
  }

  /** Whether the row only says that a table is complete. */
  public boolean isEnd(Row row) {
    return inTables && WholeWindows.isEnd(row);
  }
}
