package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.value.ByteSearch;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which members of an object the scanner builds: one level of a trie of paths. It applies to each
 * object in an array too, and values that are not objects are always built. Keys are matched by
 * their bytes, and each is decided once. For one thread.
 */
public final class Selection {
  private static final int MOST_LEARNED_KEYS = 4096;
  private static final int LONGEST_LEARNED_KEY = 256;
  private static final int FIRST_TABLE_BITS = 4;

  private final Function<String, @Nullable Selection> under;
  private final ToIntFunction<String> slots;
  private final boolean isAll;
  private final boolean isOfRecords;

  /** The only keys that can be selected; null if any can. */
  private final @Nullable Set<String> candidates;

  /** One bit for each length, modulo 64, that a selected key can have. */
  private long lengths;

  private @Nullable Key[] table = {};
  private int tableBits;
  private int size;
  private int mostKeys;
  private @Nullable Shapes shapes;

  /** A key as it is spelled in the input, and what to do with its value. */
  static final class Key {
    final String name;
    final int slot;

    /** What to build of the value; null to skip it. */
    final @Nullable Selection under;

    /** Whether all of the value goes into the row's map, where it can stay raw. */
    final boolean passesThrough;

    private final byte[] spelling;
    private final long head;
    private final long tail;
    private final long hash;

    private Key(String name, byte[] bytes, int from, int to, Selection owner) {
      this.name = name;
      slot = owner.slots.applyAsInt(name);
      under = owner.under.apply(name);
      passesThrough = owner.isOfRecords && slot == Layout.NO_SLOT && under != null && under.isAll;
      spelling = Arrays.copyOfRange(bytes, from, to);
      head = ByteSearch.head(bytes, from, to - from);
      tail = ByteSearch.tail(bytes, from, to - from);
      hash = ByteSearch.hash(bytes, from, to);
    }
  }

  private Selection(
      @Nullable Function<String, @Nullable Selection> under,
      ToIntFunction<String> slots,
      @Nullable Set<String> candidates,
      boolean isOfRecords) {
    isAll = under == null;
    this.isOfRecords = isOfRecords;
    this.under = under == null ? key -> this : under;
    this.slots = slots;
    this.candidates = candidates;
    forget();
  }

  /** Everything. */
  public static Selection all() {
    return new Selection(null, key -> Layout.NO_SLOT, null, false);
  }

  /** The members for which the function says what to build of their values. */
  public static Selection choosing(Function<String, @Nullable Selection> under) {
    return new Selection(under, key -> Layout.NO_SLOT, null, false);
  }

  /** What is needed of a record, with the place of each key in a row. */
  public static Selection of(Requirement needed, Layout layout) {
    return of(needed, layout::holds, layout::slotOf, all(), true);
  }

  private static Selection of(
      Requirement needed,
      Predicate<String> held,
      ToIntFunction<String> slots,
      Selection all,
      boolean isOfRecords) {
    Set<String> keys = needed.keys();
    return new Selection(
        key -> {
          if (!held.test(key) || !(keys.contains(key) || needed.needsWhole(key))) {
            return null;
          }
          Requirement below = needed.under(key);
          return below.equals(Requirement.ALL)
              ? all
              : of(below, child -> true, child -> Layout.NO_SLOT, all, false);
        },
        slots,
        needed.patterns().isEmpty() ? keys : null,
        isOfRecords);
  }

  /** The key that is spelled by these bytes, or null if it is plainly not selected. */
  @Nullable Key find(byte[] bytes, int from, int to) {
    // ASCII with no escapes is a key's usual spelling.
    return find(bytes, from, to, ByteSearch.plainTextEnd(bytes, from) == to);
  }

  /** The name of a key if it is selected. Its bytes are ASCII, with no quote or backslash. */
  public @Nullable String selected(byte[] bytes, int from, int to) {
    Key key = find(bytes, from, to, true);
    return key == null || key.under == null ? null : key.name;
  }

  private @Nullable Key find(byte[] bytes, int from, int to, boolean plain) {
    int length = to - from;
    if (plain && (lengths & (1L << length)) == 0) {
      return null;
    }
    long head = ByteSearch.head(bytes, from, length);
    long tail = ByteSearch.tail(bytes, from, length);
    int index = (int) (ByteSearch.hash(bytes, from, to) >>> -tableBits);
    for (Key key = table[index]; key != null; key = table[index]) {
      if (key.head == head
          && key.tail == tail
          && key.spelling.length == length
          && (length <= 2 * Long.BYTES
              || Arrays.equals(key.spelling, 0, length, bytes, from, to))) {
        return key;
      }
      index = (index + 1) & (table.length - 1);
    }
    if (plain && candidates != null) {
      return null;
    }
    String name = plain ? new String(bytes, from, length, UTF_8) : Unescaping.text(bytes, from, to);
    return learn(new Key(name, bytes, from, to, this));
  }

  /** What has been seen of the inputs that were read with this as the whole selection. */
  Shapes shapes(int mostMembers) {
    if (shapes == null) {
      shapes = new Shapes(mostMembers);
    }
    return shapes;
  }

  private Key learn(Key key) {
    if (key.spelling.length <= LONGEST_LEARNED_KEY) {
      if (size >= mostKeys) {
        // Keys that never repeat must not fill the heap.
        forget();
      }
      insert(key);
    }
    return key;
  }

  private void forget() {
    tableBits = FIRST_TABLE_BITS;
    table = new Key[1 << tableBits];
    size = 0;
    lengths = candidates == null ? -1 : 0;
    for (String name : candidates == null ? Set.<String>of() : candidates) {
      if (name.chars().allMatch(c -> c >= ' ' && c < 0x80 && c != '"' && c != '\\')) {
        byte[] padded = Arrays.copyOf(name.getBytes(UTF_8), name.length() + ByteSearch.PADDING);
        insert(new Key(name, padded, 0, name.length(), this));
        lengths |= 1L << name.length();
      }
    }
    mostKeys = size + MOST_LEARNED_KEYS;
  }

  private void insert(Key key) {
    if (4 * ++size > table.length) {
      @Nullable Key[] old = table;
      table = new Key[1 << ++tableBits];
      for (Key known : old) {
        if (known != null) {
          place(known);
        }
      }
    }
    place(key);
  }

  private void place(Key key) {
    int index = (int) (key.hash >>> -tableBits);
    while (table[index] != null) {
      index = (index + 1) & (table.length - 1);
    }
    table[index] = key;
  }
}
