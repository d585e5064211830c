package io.pplflink.internal.output.column;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.output.CellKind;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The columns of one table, and the cells that a row has in them. For one thread. */
public final class Columns {
  /** The column that holds, as one object, the fields past the column limit. */
  public static final String OTHER = "_other";

  /** The position of a key that goes into {@link #OTHER}. */
  public static final int IN_OTHER = -1;

  /** The position of a key that results do not show. */
  public static final int HIDDEN = -2;

  private final ColumnExpansion expansion;
  private final ColumnPositions places;
  private final List<ColumnPosition> shown;
  private final List<OutputColumn> headings = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();

  Columns(
      ColumnExpansion expansion,
      ColumnPositions places,
      SortedMap<ColumnPosition, OutputColumn> found,
      boolean hasOther) {
    this.expansion = expansion;
    this.places = places;
    shown = List.copyOf(found.keySet());
    for (OutputColumn column : found.values()) {
      positions.put(column.name(), headings.size());
      headings.add(column);
    }
    if (hasOther) {
      headings.add(new OutputColumn(OTHER, BasicType.STRUCT, Set.of(CellKind.OBJECT)));
    }
  }

  public List<OutputColumn> headings() {
    return Collections.unmodifiableList(headings);
  }

  public List<String> names() {
    return headings.stream().map(OutputColumn::name).toList();
  }

  /** The index of a key's column, {@link #IN_OTHER} or {@link #HIDDEN}. */
  public int positionOf(String key) {
    Integer position = positions.get(key);
    return position != null ? position : places.of(key) == null ? HIDDEN : IN_OTHER;
  }

  /** What a column shows for a row with this {@link Row#fill} that lacks its key. */
  public @Nullable Object gap(int position, @Nullable Object fill) {
    if (position == shown.size()) {
      return null;
    }
    ColumnPosition place = shown.get(position);
    return place.show(expansion.gap(fill, place.name()));
  }

  /** A value for each heading. */
  public List<@Nullable Object> cells(Row row) {
    @Nullable Object[] cells = new Object[headings.size()];
    Arrays.fill(cells, MISSING);
    Map<String, @Nullable Object> other = new TreeMap<>(Names.ORDER);
    expansion
        .layout()
        .forEach(
            row,
            (key, value) -> {
              Integer position = positions.get(key);
              ColumnPosition place = position == null ? places.of(key) : null;
              if (position != null) {
                cells[position] = value;
              } else if (place != null) {
                other.put(key, place.show(value));
              }
            });
    for (int i = 0; i < shown.size(); i++) {
      cells[i] = cells[i] == MISSING ? gap(i, row.fill) : shown.get(i).show(cells[i]);
    }
    if (cells.length > shown.size()) {
      cells[shown.size()] = other.isEmpty() ? null : other;
    }
    return Arrays.asList(cells);
  }
}
