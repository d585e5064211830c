package io.pplflink.internal.output.column;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.FieldMap;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the fields of rows in column order. The keys that it has met are numbered in that order, so
 * that a row's need no sorting. For one thread.
 */
public final class ColumnOrder {
  // Every record may bring new keys, so the memory of them is bounded.
  private static final int MOST_REMEMBERED = 20_000;
  private static final int RECENT_KEYS = 1 << 10;
  private static final int UNRANKED = -1;
  private static final Comparator<Column> BY_PLACE = Comparator.comparing(column -> column.place);

  private final Layout layout;
  private final ColumnPositions places;
  private final Map<String, Key> known = new HashMap<>();
  private final List<Key> keysOfSlots;

  /** Some of the known keys by their hashes, where a row's are found with no search. */
  private final @Nullable Key[] recent = new Key[RECENT_KEYS];

  private Column[] ranked = {};
  private long[] ranksInRow = {};
  private int sortedSinceRanking;

  /** A key that results show. */
  public static final class Column {
    public final ColumnPosition place;

    private final byte[] jsonKey;
    private final int jsonKeyEnd;
    private int rank = UNRANKED;

    /** The visitor's own, which saves it a lookup by name. */
    public @Nullable Object attachment;

    /** Where the current row has it: in a slot, or that far past the slots in the map. */
    private int index;

    private @Nullable LocalDateTime lastTime;
    private @Nullable JsonOutput lastSpelling;
    private byte[] lastJson = {};

    private Column(ColumnPosition place) {
      this.place = place;
      byte[] spelling = ("," + JsonOutput.PLAIN.text(place.name()) + ":").getBytes(UTF_8);
      jsonKeyEnd = spelling.length;
      jsonKey = Arrays.copyOf(spelling, jsonKeyEnd + ByteSearch.PADDING);
    }

    public void writeJsonKey(ByteWriter out, boolean withComma) {
      out.write(jsonKey, withComma ? 0 : 1, jsonKeyEnd);
    }

    /** Remembers the last time, since a window's bounds are in every row and slow to print. */
    public void writeJsonValue(@Nullable Object value, JsonOutput json, ByteWriter out) {
      if (!(value instanceof LocalDateTime time)) {
        json.write(out, value);
        return;
      } else if (json != lastSpelling || !time.equals(lastTime)) {
        lastTime = time;
        lastSpelling = json;
        lastJson = json.text(time).getBytes(UTF_8);
      }
      out.write(lastJson);
    }
  }

  private static final class Key {
    final String name;
    final @Nullable Column column;

    Key(String name, @Nullable ColumnPosition place) {
      this.name = name;
      column = place == null ? null : new Column(place);
    }
  }

  public ColumnOrder(ColumnExpansion expansion) {
    layout = expansion.layout();
    places = new ColumnPositions(expansion);
    keysOfSlots = new ArrayList<>(layout.keys().stream().map(this::key).toList());
  }

  /** Visits the fields that results show. Their values may be raw. */
  public void forEach(Row row, BiConsumer<Column, @Nullable Object> visitor) {
    if (known.size() > keysOfSlots.size() + MOST_REMEMBERED) {
      forget();
    }
    Arrays.fill(ranksInRow, 0);
    if (!markRanks(row)) {
      sortAndVisit(row, visitor);
      return;
    }
    for (int word = 0; word < ranksInRow.length; word++) {
      for (long ranks = ranksInRow[word]; ranks != 0; ranks &= ranks - 1) {
        Column column = ranked[word * Long.SIZE + Long.numberOfTrailingZeros(ranks)];
        int inMap = column.index - row.slots.length;
        visitor.accept(
            column, inMap < 0 ? row.slots[column.index] : requireNonNull(row.map).peekAt(inMap));
      }
    }
  }

  /** False if the row has a key with no number. */
  private boolean markRanks(Row row) {
    for (int slot = 0; slot < row.slots.length; slot++) {
      if (row.slots[slot] != MISSING && !mark(keysOfSlots.get(slot).column, slot)) {
        return false;
      }
    }
    FieldMap map = row.map;
    for (int at = 0; map != null && at < map.length(); at++) {
      String name = map.keyAt(at);
      int place = name.hashCode() & (RECENT_KEYS - 1);
      Key key = recent[place];
      if (key == null || !key.name.equals(name)) {
        key = key(name);
        recent[place] = key;
      }
      if (map.peekAt(at) != MISSING && !mark(key.column, row.slots.length + at)) {
        return false;
      }
    }
    return true;
  }

  private boolean mark(@Nullable Column column, int index) {
    if (column != null && column.rank != UNRANKED) {
      column.index = index;
      ranksInRow[column.rank >>> 6] |= 1L << column.rank;
    }
    return column == null || column.rank != UNRANKED;
  }

  private void sortAndVisit(Row row, BiConsumer<Column, @Nullable Object> visitor) {
    SortedMap<Column, @Nullable Object> fields = new TreeMap<>(BY_PLACE);
    layout.peekEach(
        row,
        (name, value) -> {
          Column column = key(name).column;
          if (column != null) {
            fields.put(column, value);
          }
        });
    fields.forEach(visitor);
    // Numbering sorts all keys, so it waits until as many have been sorted in rows.
    sortedSinceRanking += fields.size();
    if (sortedSinceRanking >= 2 * known.size()) {
      rank();
    }
  }

  private void rank() {
    sortedSinceRanking = 0;
    ranked =
        known.values().stream()
            .flatMap(key -> Stream.ofNullable(key.column))
            .sorted(BY_PLACE)
            .toArray(Column[]::new);
    for (int rank = 0; rank < ranked.length; rank++) {
      ranked[rank].rank = rank;
    }
    ranksInRow = new long[ranked.length / Long.SIZE + 1];
  }

  private Key key(String name) {
    return known.computeIfAbsent(name, unused -> new Key(name, places.of(name)));
  }

  private void forget() {
    known.clear();
    Arrays.fill(recent, null);
    keysOfSlots.replaceAll(old -> key(old.name));
    ranked = new Column[0];
    ranksInRow = new long[0];
  }
}
