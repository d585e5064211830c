package io.pplflink.internal.format.json;

import io.pplflink.internal.value.ByteWords;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A key at one place in records, with all that stands between the value before it and its own, as
 * in {@code , "level": }. It knows which members have followed it. Where one comes again, comparing
 * two words replaces scanning, checking and looking up its key.
 */
final class Member {
  private static final int COMPARED_AS_WORDS = 2 * Long.BYTES;
  private static final int MOST_FOLLOWERS = 16;

  /** Rare, since the processor learns an order of comparisons only while it stays the same. */
  private static final int MISSES_PER_PROMOTION = 4096;

  /** In place of followers that are too many to try one by one. */
  private static final Member[] CROWD = {};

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

  /** What usually follows this member's value, and what else has, the likelier first. */
  private Member likeliest = NOWHERE;

  private Member[] others = new Member[0];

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
    return isAt(ByteWords.get(bytes, at), ByteWords.get(bytes, at + Long.BYTES), bytes, at);
  }

  /** The member that stands here, if it has followed this one before. */
  @Nullable Member follower(byte[] bytes, int at) {
    long word = ByteWords.get(bytes, at);
    long next = ByteWords.get(bytes, at + Long.BYTES);
    if (likeliest.isAt(word, next, bytes, at)) {
      return likeliest;
    }
    return (byte) word == '}' ? null : otherFollower(word, next, bytes, at);
  }

  /** Notes a follower that was not known. */
  void wasFollowedBy(Member next) {
    if (likeliest == NOWHERE) {
      likeliest = next;
    } else if (others == CROWD || others.length == MOST_FOLLOWERS) {
      others = CROWD;
      likeliest = ++misses % MISSES_PER_PROMOTION == 0 ? next : likeliest;
    } else {
      others = Arrays.copyOf(others, others.length + 1);
      others[others.length - 1] = next;
    }
  }

  private @Nullable Member otherFollower(long word, long next, byte[] bytes, int at) {
    for (int rank = 0; rank < others.length; rank++) {
      Member other = others[rank];
      if (other.isAt(word, next, bytes, at)) {
        if (++misses % MISSES_PER_PROMOTION == 0) {
          promote(rank);
        }
        return other;
      }
    }
    return null;
  }

  private void promote(int rank) {
    Member promoted = others[rank];
    if (rank == 0) {
      others[0] = likeliest;
      likeliest = promoted;
    } else {
      others[rank] = others[rank - 1];
      others[rank - 1] = promoted;
    }
  }

  private boolean isAt(long word, long next, byte[] bytes, int at) {
    return (((word & firstMask) ^ first) | ((next & secondMask) ^ second)) == 0
        && (length <= COMPARED_AS_WORDS || isWhollyAt(bytes, at));
  }

  /** Each word that matches has no control character, so the next is still within the padding. */
  private boolean isWhollyAt(byte[] bytes, int at) {
    int last = length - Long.BYTES;
    for (int from = COMPARED_AS_WORDS; from < last; from += Long.BYTES) {
      if (ByteWords.get(bytes, at + from) != ByteWords.get(spelling, from)) {
        return false;
      }
    }
    return ByteWords.get(bytes, at + last) == ByteWords.get(spelling, last);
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
