package io.pplflink.internal.row;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.schema.Glob;
import org.jspecify.annotations.Nullable;

/** Moves rows from one layout to another, dropping the keys for which the new one has no place. */
public final class Reshape {
  private final Layout from;
  private final Layout to;
  private final int[] sourceSlots;
  private final int[] slotsIntoMap;
  private final boolean mapKeepsAll;

  public Reshape(Layout from, Layout to) {
    this.from = from;
    this.to = to;
    sourceSlots = to.keys().stream().mapToInt(from::slotOf).toArray();
    slotsIntoMap =
        from.keys().stream()
            .filter(key -> to.slotOf(key) == Layout.NO_SLOT && to.holds(key))
            .mapToInt(from::slotOf)
            .toArray();
    mapKeepsAll = to.mapped().equals(Glob.ALL) || to.mapped().equals(from.mapped());
  }

  /** A new row; the given one stays as it is. */
  public Row copy(Row row) {
    return build(row, row.map == null || !to.hasMap() ? null : row.map.copy());
  }

  /** A row that may reuse the parts of the given one, which must not be used again. */
  public Row move(Row row) {
    return build(row, to.hasMap() ? row.map : null);
  }

  /** A sink for rows of the old layout that passes them on in the new one. */
  public RowSink into(RowSink next) {
    return from.equals(to) ? next : row -> next.accept(move(row));
  }

  private Row build(Row row, @Nullable FieldMap map) {
    Row result = to.newRow().inherit(row);
    for (int slot = 0; slot < sourceSlots.length; slot++) {
      String key = to.keys().get(slot);
      result.slots[slot] = from.get(row, key, sourceSlots[slot]);
      if (map != null && sourceSlots[slot] == Layout.NO_SLOT) {
        map.put(key, MISSING);
      }
    }
    if (map != null && !mapKeepsAll) {
      map.removeIf(key -> !to.mapped().contains(key));
    }
    result.map = map;
    for (int slot : slotsIntoMap) {
      to.put(result, from.keys().get(slot), Layout.NO_SLOT, row.slots[slot]);
    }
    return result;
  }
}
