package io.pplflink.internal.format.json;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An object with few members, in one array. Only the scanner that builds it can change it. */
final class SmallObject extends AbstractMap<String, @Nullable Object> implements Serializable {
  private static final int MOST_MEMBERS = 12;
  private static final int ABSENT = -1;

  /** Each key, then its value. */
  private @Nullable Object[] members = new Object[8];

  private int length;

  /** One bit for each key's hash, which answers most searches for a key that is not there. */
  private long hashes;

  /** The object with this member: the same one, or a hash map once it has grown large. */
  static Map<String, @Nullable Object> add(
      Map<String, @Nullable Object> object, String key, @Nullable Object value) {
    if (object instanceof SmallObject small && small.size() < MOST_MEMBERS) {
      small.set(key, value);
      return small;
    }
    Map<String, @Nullable Object> large =
        object instanceof SmallObject ? new LinkedHashMap<>(object) : object;
    large.put(key, value);
    return large;
  }

  @Override
  public int size() {
    return length / 2;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return indexOf(key) != ABSENT;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    return getOrDefault(key, null);
  }

  @Override
  public @Nullable Object getOrDefault(@Nullable Object key, @Nullable Object otherwise) {
    int index = indexOf(key);
    return index == ABSENT ? otherwise : members[index + 1];
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super @Nullable Object> visitor) {
    for (int i = 0; i < length; i += 2) {
      visitor.accept(keyAt(i), members[i + 1]);
    }
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return length / 2;
      }

      @Override
      public Iterator<Map.Entry<String, @Nullable Object>> iterator() {
        return new Entries();
      }
    };
  }

  private void set(String key, @Nullable Object value) {
    int index = indexOf(key);
    if (index == ABSENT) {
      if (length == members.length) {
        members = Arrays.copyOf(members, 2 * MOST_MEMBERS);
      }
      index = length;
      length += 2;
      members[index] = key;
      hashes |= 1L << key.hashCode();
    }
    members[index + 1] = value;
  }

  private int indexOf(@Nullable Object key) {
    if (key instanceof String name && (hashes & (1L << name.hashCode())) != 0) {
      for (int i = 0; i < length; i += 2) {
        if (name.equals(members[i])) {
          return i;
        }
      }
    }
    return ABSENT;
  }

  private String keyAt(int index) {
    return (String) requireNonNull(members[index]);
  }

  private final class Entries implements Iterator<Map.Entry<String, @Nullable Object>> {
    private int next;

    @Override
    public boolean hasNext() {
      return next < length;
    }

    @Override
    public Map.Entry<String, @Nullable Object> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      next += 2;
      return new SimpleImmutableEntry<String, @Nullable Object>(keyAt(next - 2), members[next - 1]);
    }
  }
}
