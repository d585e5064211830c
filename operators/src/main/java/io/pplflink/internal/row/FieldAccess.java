package io.pplflink.internal.row;

import static io.pplflink.internal.value.Missing.MISSING;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and assigns one name, be it a key or a path, in rows of one layout. */
public final class FieldAccess {
  private final Layout layout;
  private final FieldPath path;
  private final int[] slots;

  public FieldAccess(Layout layout, String name) {
    this.layout = layout;
    path = FieldPath.of(name);
    slots = IntStream.range(0, path.candidates()).map(i -> layout.slotOf(path.key(i))).toArray();
  }

  /** The value, or {@code MISSING}. */
  public @Nullable Object get(Row row) {
    Object found = candidate(row, 0);
    for (int i = 1; found == MISSING && i < slots.length; i++) {
      found = path.rest(i).read(candidate(row, i));
    }
    return found;
  }

  /** Assigns where a read would look; makes a top-level key if there is no object on the way. */
  public void set(Row row, @Nullable Object value) {
    if (slots.length == 1) {
      layout.put(row, path.key(0), slots[0], value);
    } else {
      path.assign(
          i -> candidate(row, i),
          value,
          (i, member) -> layout.put(row, path.key(i), slots[i], member));
    }
  }

  private @Nullable Object candidate(Row row, int i) {
    return layout.get(row, path.key(i), slots[i]);
  }
}
