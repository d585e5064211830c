package io.pplflink.internal.row;

import io.pplflink.internal.value.Keys;
import java.util.Arrays;

/** Builds the keys that say where a row stands among the others. Smaller bytes come first. */
public final class OrderKeys {
  private static final byte[] FIRST = {};

  private OrderKeys() {}

  /** The order of a row at a position in its input, such as a file's number and an offset. */
  public static byte[] at(long... position) {
    return Keys.ofIntegers(position);
  }

  /** A row's order; rows that carry none are all equal. */
  public static byte[] of(Row row) {
    return row.order == null ? FIRST : row.order;
  }

  /** By the first order, and ties by the second. */
  public static byte[] then(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
