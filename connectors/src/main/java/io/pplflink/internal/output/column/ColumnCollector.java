package io.pplflink.internal.output.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.CellKind;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Finds the columns of one table. It keeps no more keys than a table can show, and always those
 * that come first, so the outcome does not depend on the order of the rows.
 */
public final class ColumnCollector {
  private final ColumnExpansion expansion;
  private final ColumnPositions places;
  private final Map<String, Seen> seen = new HashMap<>();
  private final PriorityQueue<ColumnPosition> lastFoundFirst =
      new PriorityQueue<>(Comparator.reverseOrder());
  private boolean overflowed;
  private long rows;
  private int fillKinds;

  public ColumnCollector(ColumnExpansion expansion) {
    this.expansion = expansion;
    places = new ColumnPositions(expansion);
    places.always().forEach(place -> seen.put(place.name(), new Seen(place)));
  }

  public void add(Row row) {
    expansion.layout().peekEach(row, (key, value) -> addCells(key, CellKind.bitOf(value), 1));
    addRows(1, CellKind.bitOf(row.fill));
  }

  /** Counts rows whose cells are counted by {@link #addCells}. Kinds are {@link CellKind#bit}s. */
  public void addRows(long count, int kindsOfFills) {
    rows += count;
    fillKinds |= kindsOfFills;
  }

  public long rows() {
    return rows;
  }

  /** What it has seen, for {@link #merge}. Savepoints hold these bytes. */
  public byte[] toBytes() {
    var out = new ByteWriter();
    out.writeCompact(rows);
    out.writeCompact(fillKinds);
    out.write(overflowed ? 1 : 0);
    List<Seen> found = seen.values().stream().filter(key -> key.rows > 0).toList();
    out.writeCompact(found.size());
    for (Seen key : found) {
      out.writeSized(key.place.name().getBytes(UTF_8));
      out.writeCompact(key.kinds);
      out.writeCompact(key.rows);
    }
    return out.toArray();
  }

  /** The same for another thread. */
  public ColumnCollector copy() {
    var copy = new ColumnCollector(expansion);
    copy.merge(toBytes());
    return copy;
  }

  /** Adds what another has seen. */
  public void merge(byte[] other) {
    var in = new ByteReader(other);
    addRows(in.readCompact(), in.readCount());
    overflowed |= in.read() != 0;
    for (int keys = in.readCount(); keys > 0; keys--) {
      addCells(in.readText(), in.readCount(), in.readCompact());
    }
  }

  /** The columns of a table of the rows seen so far. */
  public Columns columns() {
    SortedMap<ColumnPosition, OutputColumn> shown = new TreeMap<>();
    seen.values().forEach(found -> shown.put(found.place, column(found)));
    if (overflowed) {
      // One column makes way for _other, and a field of that very name moves into it.
      Seen namesake = seen.get(Columns.OTHER);
      ColumnPosition moved = namesake == null ? lastFoundFirst.peek() : namesake.place;
      if (moved != null) {
        shown.remove(moved);
      }
    }
    return new Columns(expansion, places, shown, overflowed);
  }

  /** Counts the values that some rows have for a key. */
  public void addCells(String key, int kinds, long count) {
    Seen found = seen.get(key);
    if (found == null) {
      ColumnPosition place = places.of(key);
      if (place == null || !makeRoomFor(place)) {
        return;
      }
      found = new Seen(place);
      seen.put(key, found);
      lastFoundFirst.add(place);
    }
    found.kinds |= kinds;
    found.rows += count;
  }

  private boolean makeRoomFor(ColumnPosition place) {
    if (seen.size() < expansion.columnLimit()) {
      return true;
    }
    overflowed = true;
    ColumnPosition last = lastFoundFirst.peek();
    if (last == null || last.compareTo(place) < 0) {
      return false;
    }
    seen.remove(lastFoundFirst.remove().name());
    return true;
  }

  private OutputColumn column(Seen found) {
    ColumnPosition place = found.place;
    boolean showsFill = found.rows < rows && expansion.schema().filled().contains(place.name());
    int bits = found.kinds | (showsFill ? fillKinds : 0);
    Set<CellKind> kinds = CellKind.setOf(bits != 0 && place.asText() ? CellKind.TEXT.bit() : bits);
    Type type =
        place.planned() != BasicType.ANY
            ? place.planned()
            : kinds.stream()
                .map(CellKind::type)
                .reduce(ColumnCollector::shared)
                .orElse(BasicType.ANY);
    return new OutputColumn(place.name(), type, kinds);
  }

  private static Type shared(Type a, Type b) {
    return a != b && a.isNumber() && b.isNumber() ? BasicType.DOUBLE : Type.either(a, b);
  }

  private static final class Seen {
    private final ColumnPosition place;
    private int kinds;
    private long rows;

    Seen(ColumnPosition place) {
      this.place = place;
    }
  }
}
