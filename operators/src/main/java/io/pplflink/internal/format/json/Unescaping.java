package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWords;
import java.util.HexFormat;

/** Makes the value of a string whose syntax has been checked. */
final class Unescaping {
  /** What {@link #toUtf8} gives for text with an escaped surrogate, which may be a lone one. */
  static final int NOT_UTF8 = -1;

  /** What each byte stands for after a backslash. */
  private static final byte[] MEANINGS = new byte[0x100];

  static {
    "\"\\/bfnrt".chars().forEach(letter -> MEANINGS[letter] = (byte) unescape((char) letter));
  }

  private Unescaping() {}

  /** Whether a backslash and this byte are a whole escape. */
  static boolean isShortEscape(byte letter) {
    return MEANINGS[letter & 0xFF] != 0;
  }

  /** The text between two quotes. */
  static String text(byte[] bytes, int from, int to) {
    if (ByteSearch.quoteOrBackslash(bytes, from) >= to) {
      return new String(bytes, from, to - from, UTF_8);
    }
    byte[] unescaped = new byte[to - from + ByteSearch.PADDING];
    int length = toUtf8(bytes, from, to, unescaped, 0);
    return length == NOT_UTF8
        ? withSurrogates(new String(bytes, from, to - from, UTF_8))
        : new String(unescaped, 0, length, UTF_8);
  }

  /** Gives the length of what it writes. The target must have room for the text and padding. */
  static int toUtf8(byte[] bytes, int from, int to, byte[] target, int offset) {
    int length = offset;
    int at = from;
    while (at < to) {
      long word = ByteWords.get(bytes, at);
      ByteWords.put(target, length, word);
      long backslashes = ByteSearch.marks(word, '\\');
      if (backslashes == 0) {
        at += Long.BYTES;
        length += Long.BYTES;
        continue;
      }
      int plain = ByteSearch.firstMarked(backslashes);
      at += plain;
      length += plain;
      if (at >= to) {
        break;
      }
      byte meaning = MEANINGS[bytes[at + 1] & 0xFF];
      if (meaning != 0) {
        target[length++] = meaning;
        at += 2;
        continue;
      }
      char character = hexCharacter(bytes, at + 2);
      if (Character.isSurrogate(character)) {
        return NOT_UTF8;
      }
      byte[] encoded = String.valueOf(character).getBytes(UTF_8);
      System.arraycopy(encoded, 0, target, length, encoded.length);
      length += encoded.length;
      at += 6;
    }
    return length - offset - (at - to);
  }

  /** The character that four hexadecimal digits stand for. */
  static char hexCharacter(byte[] bytes, int from) {
    int code = 0;
    for (int at = from; at < from + 4; at++) {
      code = code << 4 | HexFormat.fromHexDigit(bytes[at]);
    }
    return (char) code;
  }

  /** By way of chars, because UTF-8 cannot hold half of a surrogate pair. */
  private static String withSurrogates(String escaped) {
    var text = new StringBuilder(escaped.length());
    for (int at = 0; at < escaped.length(); at++) {
      char next = escaped.charAt(at);
      if (next != '\\') {
        text.append(next);
      } else if (escaped.charAt(++at) == 'u') {
        text.append((char) HexFormat.fromHexDigits(escaped, at + 1, at + 5));
        at += 4;
      } else {
        text.append(unescape(escaped.charAt(at)));
      }
    }
    return text.toString();
  }

  private static char unescape(char letter) {
    return switch (letter) {
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> letter;
    };
  }
}
