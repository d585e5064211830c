package io.pplflink.internal.row;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.RawValue;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a row: which top-level keys have slots, and which others its map keeps. Every access
 * by key goes through here, so a key is in a slot or in the map, never in both, and one that is in
 * neither is one that nothing later can see.
 */
public final class Layout implements Serializable {
  /** The slot of a key that has none. */
  public static final int NO_SLOT = -1;

  private final List<String> keys;
  private final KeySet mapped;
  private final Map<String, Integer> slots = new HashMap<>();

  public Layout(Collection<String> keys, KeySet mapped) {
    this.keys = keys.stream().distinct().sorted().toList();
    this.mapped = mapped;
    this.keys.forEach(key -> slots.put(key, slots.size()));
  }

  /** The smallest shape that holds what is needed of such rows. */
  public static Layout of(Schema schema, Requirement needed) {
    List<String> keys = new ArrayList<>(needed.keys().stream().filter(schema::mayHaveKey).toList());
    schema.columns().stream().map(Part.Column::name).filter(needed::touches).forEach(keys::add);
    return new Layout(
        keys, schema.spreads().isEmpty() ? KeySet.none() : KeySet.anyOf(needed.patterns()));
  }

  /** A shape that holds whatever either does. */
  public Layout plus(Layout other) {
    return new Layout(
        Stream.concat(keys.stream(), other.keys.stream()).toList(), mapped.or(other.mapped));
  }

  /** The same shape with one key in the map, where alone a value can stay raw. */
  public Layout withoutSlotFor(String key) {
    return slots.containsKey(key)
        ? new Layout(
            keys.stream().filter(other -> !other.equals(key)).toList(),
            mapped.or(Glob.exactly(key)))
        : this;
  }

  /** The keys that have slots, in the order of the slots. */
  public List<String> keys() {
    return keys;
  }

  /** The keys that go into the map if they have no slot. */
  public KeySet mapped() {
    return mapped;
  }

  public boolean hasMap() {
    return !mapped.isNone();
  }

  public int slotOf(String key) {
    return slots.getOrDefault(key, NO_SLOT);
  }

  /** Whether such a row has a place for the key. */
  public boolean holds(String key) {
    return slots.containsKey(key) || mapped.contains(key);
  }

  public Row newRow() {
    return new Row(keys.size());
  }

  /** The value of a top-level key, or {@code MISSING}. */
  public @Nullable Object get(Row row, String key) {
    return get(row, key, slotOf(key));
  }

  /** Sets a top-level key to a value that may be raw; {@code MISSING} removes it. */
  public void put(Row row, String key, @Nullable Object value) {
    int slot = slotOf(key);
    put(row, key, slot, slot == NO_SLOT ? value : RawValue.built(value));
  }

  /** As {@link #get(Row, String)}, for a caller that has looked the slot up already. */
  public @Nullable Object get(Row row, String key, int slot) {
    if (slot != NO_SLOT) {
      return row.slots[slot];
    }
    return row.map == null ? MISSING : row.map.get(key);
  }

  /** As {@link #get(Row, String)}, for a caller that only passes the value on: it may be raw. */
  public @Nullable Object peek(Row row, String key) {
    int slot = slotOf(key);
    return slot != NO_SLOT ? row.slots[slot] : row.map == null ? MISSING : row.map.peek(key);
  }

  /** As {@link #put(Row, String, Object)}, for a caller that has looked the slot up already. */
  public void put(Row row, String key, int slot, @Nullable Object value) {
    if (slot != NO_SLOT) {
      row.slots[slot] = value;
    } else if (value == MISSING) {
      if (row.map != null) {
        row.map.put(key, MISSING);
      }
    } else if (mapped.contains(key)) {
      if (row.map == null) {
        row.map = new FieldMap(8);
      }
      row.map.put(key, value);
    }
  }

  /** Visits every key that the row has, the planner's hidden ones too. */
  public void forEach(Row row, BiConsumer<String, @Nullable Object> visitor) {
    visitSlots(row, visitor);
    if (row.map != null) {
      row.map.forEach(key -> true, visitor);
    }
  }

  /** As {@link #forEach}, for a caller that only passes the values on: they may be raw. */
  public void peekEach(Row row, BiConsumer<String, @Nullable Object> visitor) {
    visitSlots(row, visitor);
    FieldMap map = row.map;
    for (int at = 0; map != null && at < map.length(); at++) {
      if (map.peekAt(at) != MISSING) {
        visitor.accept(map.keyAt(at), map.peekAt(at));
      }
    }
  }

  private void visitSlots(Row row, BiConsumer<String, @Nullable Object> visitor) {
    for (int slot = 0; slot < row.slots.length; slot++) {
      if (row.slots[slot] != MISSING) {
        visitor.accept(keys.get(slot), row.slots[slot]);
      }
    }
  }

  /** The row's own fields as one object. */
  public Map<String, @Nullable Object> fields(Row row) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    forEach(
        row,
        (key, value) -> {
          if (!Names.isHidden(key)) {
            fields.put(key, value);
          }
        });
    return fields;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layout layout
        && keys.equals(layout.keys)
        && mapped.equals(layout.mapped);
  }

  @Override
  public int hashCode() {
    return Objects.hash(keys, mapped);
  }

  @Override
  public String toString() {
    return Stream.concat(
            keys.stream().map(Names::display), hasMap() ? Stream.of("_MAP") : Stream.empty())
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
