package io.pplflink.internal.row;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.RawValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * {@code _MAP}: the fields of a row that have no slot, in the order in which they came. A value may
 * wait as {@link RawValue} until it is read; most are only passed on.
 */
public final class FieldMap {
  private static final int MOST_SEARCHED = 64;
  private static final int ABSENT = -1;

  /** A key whose value is {@code MISSING} has been removed. */
  private String[] keys;

  private @Nullable Object[] values;
  private int length;

  /** One bit for each key's hash, which answers most searches for a key that is not there. */
  private long hashes;

  private @Nullable Map<String, Integer> index;

  public FieldMap(int expectedSize) {
    keys = new String[expectedSize];
    values = new Object[expectedSize];
  }

  /** The value, or {@code MISSING}. */
  public @Nullable Object get(String key) {
    int at = indexOf(key);
    return at == ABSENT ? MISSING : valueAt(at);
  }

  /** As {@link #get}, but the value may be raw. */
  public @Nullable Object peek(String key) {
    int at = indexOf(key);
    return at == ABSENT ? MISSING : values[at];
  }

  /** Sets a value, which may be raw; {@code MISSING} removes the key. */
  public void put(String key, @Nullable Object value) {
    int at = indexOf(key);
    if (at != ABSENT) {
      values[at] = value;
    } else if (value != MISSING) {
      add(key, value);
    }
  }

  public void removeIf(Predicate<String> removed) {
    for (int at = 0; at < length; at++) {
      if (values[at] != MISSING && removed.test(keys[at])) {
        values[at] = MISSING;
      }
    }
  }

  public void replaceNulls(Object fill) {
    for (int at = 0; at < length; at++) {
      values[at] = values[at] == null ? fill : values[at];
    }
  }

  /** Visits the fields whose keys pass. */
  public void forEach(Predicate<String> wanted, BiConsumer<String, @Nullable Object> visitor) {
    for (int at = 0; at < length; at++) {
      if (values[at] != MISSING && wanted.test(keys[at])) {
        visitor.accept(keys[at], valueAt(at));
      }
    }
  }

  /** How many places {@link #keyAt} and {@link #peekAt} know. */
  public int length() {
    return length;
  }

  public String keyAt(int at) {
    return keys[at];
  }

  /** A value that may be raw, or {@code MISSING} if its key has been removed. */
  public @Nullable Object peekAt(int at) {
    return values[at];
  }

  /** Gives the raw values, which all lie in this range, a copy of it, so that it can be reused. */
  public void detach(byte[] bytes, int from, int to) {
    byte[] copy = null;
    for (int at = 0; at < length; at++) {
      if (values[at] instanceof RawValue raw) {
        copy = copy == null ? Arrays.copyOfRange(bytes, from, to + ByteSearch.PADDING) : copy;
        raw.moveTo(copy, from);
      }
    }
  }

  FieldMap copy() {
    var copy = new FieldMap(length);
    for (int at = 0; at < length; at++) {
      if (values[at] != MISSING) {
        copy.add(keys[at], values[at]);
      }
    }
    return copy;
  }

  /** Adds a key that is not there yet. */
  public void add(String key, @Nullable Object value) {
    if (length == keys.length) {
      keys = Arrays.copyOf(keys, 2 * length + 4);
      values = Arrays.copyOf(values, keys.length);
    }
    if (index != null) {
      index.put(key, length);
    }
    hashes |= 1L << key.hashCode();
    keys[length] = key;
    values[length++] = value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldMap map && built().equals(map.built());
  }

  @Override
  public int hashCode() {
    return built().hashCode();
  }

  private Map<String, @Nullable Object> built() {
    Map<String, @Nullable Object> fields = new HashMap<>();
    forEach(key -> true, fields::put);
    return fields;
  }

  private @Nullable Object valueAt(int at) {
    if (values[at] instanceof RawValue raw) {
      values[at] = raw.build();
    }
    return values[at];
  }

  private int indexOf(String key) {
    int hash = key.hashCode();
    if ((hashes & (1L << hash)) == 0) {
      return ABSENT;
    } else if (length > MOST_SEARCHED) {
      return indexed().getOrDefault(key, ABSENT);
    }
    for (int at = 0; at < length; at++) {
      if (keys[at].hashCode() == hash && keys[at].equals(key)) {
        return at;
      }
    }
    return ABSENT;
  }

  private Map<String, Integer> indexed() {
    if (index == null) {
      index = new HashMap<>(2 * keys.length);
      for (int at = 0; at < length; at++) {
        index.put(keys[at], at);
      }
    }
    return index;
  }
}
