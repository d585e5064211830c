package io.pplflink.internal.explorer.view;

import java.util.List;

/**
 * Rows, and the columns that they have.
 *
 * @param cut whether there are more rows than these
 */
public record ShownTable(List<String> columns, List<ShownRow> rows, boolean cut)
    implements PageUpdate {
  @Override
  public String type() {
    return "table";
  }
}
