package io.pplflink.internal.function.aggregate;

import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.KeyHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A set of keys in three arrays, with no object for a key that the collector would have to move.
 */
final class DistinctKeys {
  private final ByteWriter bytes = new ByteWriter();

  /** Where each key starts in those, and then where the last one ends. */
  private int[] starts = new int[4];

  /** A key's hash above its number, or 0. */
  private long[] places = new long[4];

  private int size;

  int size() {
    return size;
  }

  void add(byte[] key, int length) {
    int hash = KeyHash.of(key, 0, length);
    int at = hash & (places.length - 1);
    for (; places[at] != 0; at = (at + 1) & (places.length - 1)) {
      int number = (int) places[at];
      if (hashIn(places[at]) == hash
          && Arrays.equals(bytes.buffer(), starts[number], starts[number + 1], key, 0, length)) {
        return;
      }
    }
    places[at] = (long) hash << Integer.SIZE | size;
    bytes.write(key, 0, length);
    starts[++size] = bytes.length();
    if (2 * size > places.length) {
      grow();
    }
  }

  List<byte[]> toList() {
    List<byte[]> keys = new ArrayList<>(size);
    for (int number = 0; number < size; number++) {
      keys.add(Arrays.copyOfRange(bytes.buffer(), starts[number], starts[number + 1]));
    }
    return keys;
  }

  private void grow() {
    long[] old = places;
    places = new long[2 * old.length];
    starts = Arrays.copyOf(starts, old.length + 2);
    for (long entry : old) {
      if (entry != 0) {
        int at = hashIn(entry) & (places.length - 1);
        while (places[at] != 0) {
          at = (at + 1) & (places.length - 1);
        }
        places[at] = entry;
      }
    }
  }

  private static int hashIn(long entry) {
    return (int) (entry >> Integer.SIZE);
  }
}
