package io.pplflink.internal.output.text;

import io.pplflink.internal.value.ByteWords;
import io.pplflink.internal.value.ByteWriter;

/**
 * Puts a cell into quotes and doubles those in it. In JSON a quote comes every few bytes, so no
 * branch and no read depends on where they are.
 */
final class CsvQuoting {
  private static final long QUOTES = 0x2222222222222222L;
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  private CsvQuoting() {}

  /** The array must have a word after the range. */
  static void write(byte[] cell, int from, int to, ByteWriter out) {
    out.reserve(2 * (to - from) + 3 * Long.BYTES);
    byte[] target = out.buffer();
    int length = out.length();
    target[length++] = '"';
    for (int at = from; at < to; at += Long.BYTES) {
      // Here a quote is a zero byte, so moving the bytes after it up by one doubles it.
      long word = ByteWords.get(cell, at) ^ QUOTES;
      int excess = Math.max(0, at + Long.BYTES - to);
      word |= ~(-1L >>> (excess * Byte.SIZE));
      long zeros = (~(((word & LOW_BITS) + LOW_BITS) | word) & ~LOW_BITS) >>> 7;
      length = writeFour(word, (int) zeros, target, length);
      length = writeFour(word >>> Integer.SIZE, (int) (zeros >>> Integer.SIZE), target, length);
      length -= excess;
    }
    target[length++] = '"';
    out.advance(length - out.length());
  }

  /** Each byte of {@code zeros} is 1 where that of the word is a quote. */
  private static int writeFour(long word, int zeros, byte[] target, int at) {
    // Each byte has the bits by which the next must move. A shift reads only its low six bits.
    int shifts = zeros * 0x08080808;
    long spread =
        (word & 0xFF)
            | (word & 0xFF00) << shifts
            | (word & 0xFF0000) << (shifts >>> 8)
            | (word & 0xFF000000L) << (shifts >>> 16);
    ByteWords.put(target, at, spread ^ QUOTES);
    return at + Integer.BYTES + (shifts >>> 27);
  }
}
