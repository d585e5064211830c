package io.pplflink.internal.format;

import io.pplflink.internal.value.ByteSearch;
import org.jspecify.annotations.Nullable;

/** Copies messages to where they look like a line in a block of a file. For one thread. */
public final class PaddedLine {
  private static final int LONGEST_MESSAGE = 1 << 16;

  private byte[] copy = {};

  /**
   * The message, a line break and {@link ByteSearch#PADDING}, valid until the next call. Null if it
   * is too long for a copy to be kept.
   */
  public byte @Nullable [] of(byte[] message) {
    int length = message.length;
    if (length > LONGEST_MESSAGE) {
      return null;
    } else if (copy.length <= length + ByteSearch.PADDING) {
      copy = new byte[2 * (length + ByteSearch.PADDING)];
    }
    System.arraycopy(message, 0, copy, 0, length);
    copy[length] = '\n';
    return copy;
  }

  /** Whether a line's break, which is negative if none was found, leaves nothing of the message. */
  public static boolean endsMessage(int lineBreak, byte[] message) {
    return lineBreak >= Math.max(0, message.length - 1);
  }
}
