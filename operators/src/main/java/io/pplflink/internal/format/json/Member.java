package io.pplflink.internal.format.json;

import io.pplflink.internal.value.ByteWords;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A key at one place in records, with all that stands between the value before it and its own, as
 * in {@code , "level": }. It knows which member followed it before. Where that comes again,
 * comparing two words replaces scanning, checking and looking up its key.
 */
final class Member {
  private static final int COMPARED_AS_WORDS = 2 * Long.BYTES;
  private static final int MISSES_PER_GUESS = 8;

  /** Is at no place: no word is all ones under a mask of zeros. */
  private static final Member NOWHERE = new Member();

  /** An empty set of {@link #keyBit}s. */
  static final long NO_KEYS = 1;

  final int length;

  /** Tells the members of this start from those of others in a hash. */
  final int salt = ThreadLocalRandom.current().nextInt();

  /**
   * The same for equal keys, which finds most objects free of a key that comes twice. If the
   * spelling has a space or an escape, or is not known, it clashes even with {@link #NO_KEYS}.
   */
  final long keyBit;

  /** The start of the objects that it is in, and whether it comes first in them. */
  final @Nullable Member start;

  final boolean isFirst;

  /** What to do with the value; null to skip it. */
  Selection.@Nullable Key key;

  /** The guess for what follows this member's value. */
  Member likeliest = NOWHERE;

  /** The start of the objects in this member's value, once there has been one. */
  @Nullable Member inside;

  private final byte[] spelling;
  private final long first;
  private final long firstMask;
  private final long second;
  private final long secondMask;
  private int misses;

  /** Stands for the start of an object, or for a key that is not remembered. */
  Member() {
    spelling = new byte[0];
    length = 0;
    start = null;
    isFirst = false;
    keyBit = NO_KEYS;
    first = -1;
    firstMask = 0;
    second = -1;
    secondMask = 0;
  }

  /** The spelling has no control character, and so matches nothing past the end of an input. */
  Member(byte[] bytes, int from, int to, Member start, boolean isFirst) {
    this.start = start;
    this.isFirst = isFirst;
    spelling = Arrays.copyOfRange(bytes, from, to);
    length = to - from;
    keyBit = keyBit(spelling);
    firstMask = mask(length);
    secondMask = mask(length - Long.BYTES);
    first = ByteWords.get(bytes, from) & firstMask;
    second = ByteWords.get(bytes, from + Long.BYTES) & secondMask;
  }

  boolean isAt(byte[] bytes, int at) {
    long differences =
        ((ByteWords.get(bytes, at) & firstMask) ^ first)
            | ((ByteWords.get(bytes, at + Long.BYTES) & secondMask) ^ second);
    return differences == 0 && (length <= COMPARED_AS_WORDS || isWhollyAt(bytes, at));
  }

  /** Notes a follower that was not the guess. */
  void wasFollowedBy(Member next) {
    if (misses++ % MISSES_PER_GUESS == 0) {
      likeliest = next;
    }
  }

  private boolean isWhollyAt(byte[] bytes, int at) {
    return length <= bytes.length - at
        && Arrays.equals(spelling, 0, length, bytes, at, at + length);
  }

  private static long keyBit(byte[] spelling) {
    int hash = 0;
    for (int at = spelling[0] == ',' ? 1 : 0; at < spelling.length; at++) {
      if (spelling[at] == ' ' || spelling[at] == '\\') {
        return NO_KEYS;
      }
      hash = 31 * hash + spelling[at];
    }
    return 2L << Math.floorMod(hash, Long.SIZE - 3);
  }

  private static long mask(int bytes) {
    return bytes >= Long.BYTES ? -1 : (1L << (Math.max(0, bytes) * Byte.SIZE)) - 1;
  }
}
