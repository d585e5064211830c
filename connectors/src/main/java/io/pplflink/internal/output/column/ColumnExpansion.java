package io.pplflink.internal.output.column;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a result are shown: slots and map become plain fields, in the schema's order.
 *
 * @param columnLimit the most columns that one table has
 * @param dynamicAsText whether values that the plan has no type for are shown as text
 */
public record ColumnExpansion(Schema schema, Layout layout, int columnLimit, boolean dynamicAsText)
    implements Serializable {
  /** Whether every table has the same column names, whatever its rows hold. */
  public boolean hasFixedColumns() {
    return schema.spreads().isEmpty()
        && schema.visibleColumns().stream().allMatch(Part.Column::always);
  }

  /** The same, with a place at the end for every key that has none. */
  public ColumnExpansion withAnyKey() {
    List<Part> parts = new ArrayList<>(schema.parts());
    parts.add(new Part.Spread(Glob.ALL));
    return new ColumnExpansion(
        new Schema(parts, schema.opened(), schema.filled()), layout, columnLimit, dynamicAsText);
  }

  /** What a table shows where a row with this {@link Row#fill} lacks the key. */
  @Nullable Object gap(@Nullable Object fill, String key) {
    return fill != null && schema.filled().contains(key) ? fill : null;
  }
}
