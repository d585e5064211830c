package io.pplflink.internal.value;

import java.util.concurrent.ThreadLocalRandom;

/** Hashes {@link Keys} for the tables of one process. */
public final class KeyHash {
  // Keys come from data, which must not be able to choose their places.
  private static final long SEED = ThreadLocalRandom.current().nextLong();

  private KeyHash() {}

  /** Negative, and so never the 0 that marks a free place. */
  public static int of(byte[] key, int from, int to) {
    long hash = SEED + to - from;
    long rest = 0;
    if (to - from >= Long.BYTES) {
      for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
        hash = mix(hash ^ ByteWords.get(key, at));
      }
      rest = ByteWords.get(key, to - Long.BYTES);
    } else {
      for (int at = from; at < to; at++) {
        rest = rest << Byte.SIZE | (key[at] & 0xFF);
      }
    }
    return (int) mix(hash ^ rest) | Integer.MIN_VALUE;
  }

  private static long mix(long bits) {
    return Math.multiplyHigh(bits, 0x9E3779B97F4A7C15L) ^ (bits * 0x9E3779B97F4A7C15L);
  }
}
