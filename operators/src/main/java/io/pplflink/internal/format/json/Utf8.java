package io.pplflink.internal.format.json;

import io.pplflink.internal.value.ByteWords;

/** Checks UTF-8 in place. Overlong forms, surrogates and code points past U+10FFFF are invalid. */
public final class Utf8 {
  /** What the methods here give when there is no such index. */
  public static final int NONE = -1;

  private static final long HIGH_BITS = 0x8080808080808080L;

  private Utf8() {}

  /** The index of the first byte that starts no valid character, or {@link #NONE}. */
  public static int firstInvalid(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      boolean allAscii = to - at >= Long.BYTES && (ByteWords.get(bytes, at) & HIGH_BITS) == 0;
      int next = allAscii ? at + Long.BYTES : bytes[at] >= 0 ? at + 1 : characterEnd(bytes, at, to);
      if (next == NONE) {
        return at;
      }
      at = next;
    }
    return NONE;
  }

  /** The index after the character of several bytes that starts here, or {@link #NONE}. */
  public static int characterEnd(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xFF;
    int end = at + (lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4);
    if (lead < 0xC2 || lead > 0xF4 || end > to) {
      return NONE;
    }
    int second = bytes[at + 1] & 0xFF;
    int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    boolean valid = second >= least && second <= most;
    for (int i = at + 2; i < end; i++) {
      valid &= (bytes[i] & 0xC0) == 0x80;
    }
    return valid ? end : NONE;
  }
}
