package io.pplflink.internal.value;

/** Searches bytes eight at a time. A search may read up to {@link #PADDING} bytes past its find. */
public final class ByteSearch {
  /** How many bytes an array must have after the last one that a search can stop at. */
  public static final int PADDING = 2 * Long.BYTES;

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ByteSearch() {}

  /** The index of the first CR or LF from {@code from} on, or {@code to}. Needs no padding. */
  public static int lineEnd(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      if (at + Long.BYTES <= to) {
        long word = ByteWords.get(bytes, at);
        long low = (word - ('\r' + 1) * ONES) & ~word & HIGH_BITS;
        if (low == 0) {
          at += Long.BYTES;
          continue;
        }
        at += firstMarked(low);
      }
      if (bytes[at] == '\n' || bytes[at] == '\r') {
        return at;
      }
      at++;
    }
    return to;
  }

  /** Whether the range has a comma, a quote or a line break. */
  public static boolean hasCsvDelimiter(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at += Long.BYTES) {
      long word = ByteWords.get(bytes, at);
      long marks = marks(word, ',') | marks(word, '"') | marks(word, '\n') | marks(word, '\r');
      if (marks != 0) {
        return at + firstMarked(marks) < to;
      }
    }
    return false;
  }

  /** The first eight of {@code length} bytes, with zeros in place of those that are not there. */
  public static long head(byte[] bytes, int from, int length) {
    long word = ByteWords.get(bytes, from);
    return length >= Long.BYTES ? word : word & ((1L << (length * Byte.SIZE)) - 1);
  }

  /** The last eight of {@code length} bytes, or zero if the head holds them all. */
  public static long tail(byte[] bytes, int from, int length) {
    return length > Long.BYTES ? ByteWords.get(bytes, from + length - Long.BYTES) : 0;
  }

  /** A hash whose high bits are the good ones. */
  public static long mix(long first, long second) {
    return (first * 0x9E3779B97F4A7C15L + second) * 0xC2B2AE3D27D4EB4FL;
  }

  /** As {@link #mix}, of any number of bytes. */
  public static long hash(byte[] bytes, int from, int to) {
    long hash = mix(head(bytes, from, to - from), tail(bytes, from, to - from));
    for (int at = from + Long.BYTES; at < to - Long.BYTES; at += Long.BYTES) {
      hash = mix(Long.rotateLeft(hash, Integer.SIZE), ByteWords.get(bytes, at));
    }
    return hash;
  }

  /** How many of a word's first bytes are digits. */
  public static int digitCount(long word) {
    return firstMarked(((word + 0x46 * ONES) | (word - '0' * ONES)) & HIGH_BITS);
  }

  /** The number that a word's first one to eight bytes spell, which are digits. */
  public static long digitsValue(long word, int count) {
    long digits = (word & (0x0F * ONES)) << (Long.SIZE - count * Byte.SIZE);
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }

  /** The index of the first quote, backslash, control character or byte that is not ASCII. */
  public static int plainTextEnd(byte[] bytes, int from) {
    int at = from;
    while (true) {
      long word = ByteWords.get(bytes, at);
      // Flipping bit 1 moves the quote next to the control characters: one subtraction finds both.
      long quoteOrControl = (word ^ (2 * ONES)) - 0x21 * ONES;
      long backslash = (word ^ ('\\' * ONES)) - ONES;
      long marks = (quoteOrControl | backslash | word) & HIGH_BITS;
      if (marks != 0) {
        return at + firstMarked(marks);
      }
      at += Long.BYTES;
    }
  }

  /** The index of the first quote or backslash. */
  public static int quoteOrBackslash(byte[] bytes, int from) {
    for (int at = from; ; at += Long.BYTES) {
      long word = ByteWords.get(bytes, at);
      long marks = marks(word, '"') | marks(word, '\\');
      if (marks != 0) {
        return at + firstMarked(marks);
      }
    }
  }

  /** Sets the high bit of the first byte that is this character, and perhaps of later ones. */
  public static long marks(long word, char character) {
    long difference = word ^ (character * ONES);
    return (difference - ONES) & ~difference & HIGH_BITS;
  }

  /** As {@link #marks}, for a space, a control character or a byte that is not ASCII. */
  public static long marksOfInvisible(long word) {
    return ((word - 0x21 * ONES) | word) & HIGH_BITS;
  }

  public static int firstMarked(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }
}
