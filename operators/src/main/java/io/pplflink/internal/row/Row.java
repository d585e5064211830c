package io.pplflink.internal.row;

import static io.pplflink.internal.value.Missing.MISSING;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One event on its way through a query. Its {@link Layout} says which key is in which slot; the
 * other keys that a pattern needs are in the map. A step may change the row that it is given, but a
 * row that has left its stage is never changed again.
 */
public final class Row {
  /** The time, or window bound, of a row that has none. */
  public static final long NO_TIME = Long.MIN_VALUE;

  /** The values of the layout's keys; {@code MISSING} where the row has no such key. */
  public final @Nullable Object[] slots;

  /** {@code _MAP}: the keys that have no slot. Null is the same as empty. */
  public @Nullable FieldMap map;

  /** Where the row stands among the others; null if no later step can see that. */
  public byte @Nullable [] order;

  /** Event time, in epoch milliseconds. */
  public long time = NO_TIME;

  /** Why the source could not read the event time. It is for messages, and is not serialized. */
  public @Nullable String timeFault;

  /** The window that the row is in, in epoch milliseconds; the end is not part of it. */
  public long windowStart = NO_TIME;

  public long windowEnd = NO_TIME;

  /** How many rows the steps of this stage have made of the one that this comes from. */
  public long copies = 1;

  /** What a {@code fillnull} over all fields put in place of every key that the row lacks. */
  public @Nullable Object fill;

  /**
   * In a changelog, where {@link #order} tells whose row this is: whether this row, given before,
   * is now gone. Any other row replaces the last with its key.
   */
  public boolean retracted;

  /**
   * In a job of many queries, whose row this is: on its way to a sink, the query's name; before
   * that, the tag of its next shuffle. It is set as a row leaves an operator, and not inherited.
   */
  public @Nullable String query;

  /** Its record, while a source hands the row to the next operator. It is not serialized. */
  public @Nullable Provenance provenance;

  /** A row in which every field is missing. */
  public Row(int slotCount) {
    slots = new Object[slotCount];
    Arrays.fill(slots, MISSING);
  }

  /** Takes everything but the fields from another row. */
  public Row inherit(Row other) {
    order = other.order;
    time = other.time;
    timeFault = other.timeFault;
    windowStart = other.windowStart;
    windowEnd = other.windowEnd;
    copies = other.copies;
    fill = other.fill;
    retracted = other.retracted;
    return this;
  }

  /** A row that can be changed without changing this one. */
  public Row copy() {
    Row copy = new Row(slots.length).inherit(this);
    System.arraycopy(slots, 0, copy.slots, 0, slots.length);
    copy.map = map == null ? null : map.copy();
    return copy;
  }

  public boolean isWindowed() {
    return windowEnd != NO_TIME;
  }
}
