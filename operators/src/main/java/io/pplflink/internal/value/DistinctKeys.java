package io.pplflink.internal.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A set of keys in three arrays, with no object for a key that the collector would have to move.
 */
public final class DistinctKeys {
  private final ByteWriter bytes = new ByteWriter();

  /** Where each key starts in those, and then where the last one ends. */
  private int[] starts = new int[4];

  /** A key's hash above its number, or 0. */
  private long[] places = new long[4];

  private int size;

  public int size() {
    return size;
  }

  /** Adds a key unless it is there, and gives its number. Keys count from 0 as they first come. */
  public int add(byte[] key, int length) {
    return add(key, length, KeyHash.of(key, 0, length));
  }

  /** The number that a key with this {@link KeyHash} most likely has. */
  public int guess(int hash) {
    return (int) places[hash & (places.length - 1)];
  }

  public byte firstByte(int number) {
    return bytes.buffer()[starts[number]];
  }

  /** As the other {@code add}, for a key whose {@link KeyHash} is known. */
  public int add(byte[] key, int length, int hash) {
    int at = hash & (places.length - 1);
    for (; places[at] != 0; at = (at + 1) & (places.length - 1)) {
      int number = (int) places[at];
      if (hashIn(places[at]) == hash && isKey(number, key, length)) {
        return number;
      }
    }
    places[at] = (long) hash << Integer.SIZE | size;
    bytes.write(key, 0, length);
    starts[++size] = bytes.length();
    if (2 * size > places.length) {
      grow();
    }
    return size - 1;
  }

  public List<byte[]> toList() {
    List<byte[]> keys = new ArrayList<>(size);
    for (int number = 0; number < size; number++) {
      keys.add(Arrays.copyOfRange(bytes.buffer(), starts[number], starts[number + 1]));
    }
    return keys;
  }

  /** For keys this short, a call of {@code Arrays.equals} costs more than the comparison. */
  private boolean isKey(int number, byte[] key, int length) {
    byte[] own = bytes.buffer();
    int start = starts[number];
    if (starts[number + 1] - start != length) {
      return false;
    } else if (key.length < Long.BYTES) {
      return Arrays.equals(own, start, start + length, key, 0, length);
    } else if (length <= Long.BYTES) {
      return ByteSearch.head(own, start, length) == ByteSearch.head(key, 0, length);
    }
    int last = length - Long.BYTES;
    long differences = ByteWords.get(own, start + last) ^ ByteWords.get(key, last);
    for (int at = 0; at < last; at += Long.BYTES) {
      differences |= ByteWords.get(own, start + at) ^ ByteWords.get(key, at);
    }
    return differences == 0;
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
