package io.pplflink.internal.format.json;

import java.util.HexFormat;

/**
 * Checks text that is thick with escapes or letters outside ASCII. Stopping at each would cost a
 * wrong guess of the processor, so this is a state machine that treats all bytes alike.
 */
final class DenseText {
  // A state is the place, in a byte's entry of the table, of the six bits that hold the next one.
  private static final int STATE_BITS = 6;
  private static final int BETWEEN = 0;
  private static final int ESCAPE = 6;
  private static final int ONE_DIGIT_DUE = 12;
  private static final int FOUR_DIGITS_DUE = 30;
  private static final int ONE_BYTE_DUE = 36;
  private static final int TWO_BYTES_DUE = 42;
  private static final int AFTER_E0 = 48;
  private static final int AFTER_ED = 54;

  /** Is no state, and the only entry that is odd. */
  private static final int STOP = 1;

  private static final long[] NEXT = new long[0x100];

  static {
    for (int value = 0; value < NEXT.length; value++) {
      for (int state = BETWEEN; state <= AFTER_ED; state += STATE_BITS) {
        NEXT[value] |= (long) next(state, value) << state;
      }
    }
  }

  private DenseText() {}

  /**
   * From between two characters to a later such place, at most so many bytes on. It stops before a
   * quote, a fault, or a character of four bytes.
   */
  static int skip(byte[] bytes, int from, int most) {
    int limit = Math.min(from + most, bytes.length);
    long state = BETWEEN;
    int at = from;
    for (; at < limit; at++) {
      // A shift reads only the low six bits of its distance.
      long next = NEXT[bytes[at] & 0xFF] >>> state;
      if ((next & STOP) != 0) {
        break;
      }
      state = next;
    }
    return (state & 0x3F) == BETWEEN ? at : startOfUnfinished(bytes, at);
  }

  private static int startOfUnfinished(byte[] bytes, int to) {
    int at = to - 1;
    while (bytes[at] != '\\' && (bytes[at] & 0xC0) != 0xC0) {
      at--;
    }
    return at;
  }

  private static int next(int state, int value) {
    boolean continues = (value & 0xC0) == 0x80;
    return switch (state) {
      case BETWEEN -> afterFirst(value);
      case ESCAPE ->
          value == 'u' ? FOUR_DIGITS_DUE : Unescaping.isShortEscape((byte) value) ? BETWEEN : STOP;
      case ONE_DIGIT_DUE -> HexFormat.isHexDigit(value) ? BETWEEN : STOP;
      case ONE_BYTE_DUE -> continues ? BETWEEN : STOP;
      case TWO_BYTES_DUE -> continues ? ONE_BYTE_DUE : STOP;
      case AFTER_E0 -> continues && value >= 0xA0 ? ONE_BYTE_DUE : STOP;
      case AFTER_ED -> continues && value < 0xA0 ? ONE_BYTE_DUE : STOP;
      default -> HexFormat.isHexDigit(value) ? state - STATE_BITS : STOP;
    };
  }

  private static int afterFirst(int value) {
    if (value < 0x80) {
      return value == '\\' ? ESCAPE : value < ' ' || value == '"' ? STOP : BETWEEN;
    } else if (value < 0xC2 || value >= 0xF0) {
      return STOP;
    } else if (value < 0xE0) {
      return ONE_BYTE_DUE;
    }
    return value == 0xE0 ? AFTER_E0 : value == 0xED ? AFTER_ED : TWO_BYTES_DUE;
  }
}
