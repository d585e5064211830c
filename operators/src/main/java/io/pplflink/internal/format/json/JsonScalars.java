package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWords;
import io.pplflink.internal.value.Numbers;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Makes the values of strings, numbers and words whose syntax has been checked. */
final class JsonScalars {
  private static final int CACHE_BITS = 10;
  private static final int LONGEST_CACHED = 2 * Long.BYTES;
  private static final int MISSES_PER_ENTRY = 8;
  private static final int DIGITS_THAT_FIT_A_LONG = 18;
  private static final long MOST_EXACT_DOUBLE = 1L << 53;
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(DIGITS_THAT_FIT_A_LONG + 1).toArray();

  // Levels, methods and service names repeat; a shared string is not allocated or hashed again.
  private final @Nullable String[] texts;
  private final long[] words;
  private int misses;

  private JsonScalars(int cached) {
    texts = new String[cached];
    words = new long[2 * cached];
  }

  static JsonScalars caching() {
    return new JsonScalars(1 << CACHE_BITS);
  }

  static JsonScalars plain() {
    return new JsonScalars(0);
  }

  /** A string of ASCII characters with no escapes. */
  String plainText(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length > LONGEST_CACHED || texts.length == 0) {
      return new String(bytes, from, length, ISO_8859_1);
    }
    long head = ByteSearch.head(bytes, from, length);
    long tail = ByteSearch.tail(bytes, from, length);
    int index = (int) (ByteSearch.mix(head, tail) >>> -CACHE_BITS);
    String known = texts[index];
    if (known != null
        && words[2 * index] == head
        && words[2 * index + 1] == tail
        && known.length() == length) {
      return known;
    }
    String text = new String(bytes, from, length, ISO_8859_1);
    // Most misses are ids that never come again, and would push out the values that do.
    misses += 1 + (index & 1);
    if (misses >= MISSES_PER_ENTRY) {
      misses = 0;
      texts[index] = text;
      words[2 * index] = head;
      words[2 * index + 1] = tail;
    }
    return text;
  }

  /** A number, a boolean or null. */
  static @Nullable Object unquoted(byte[] bytes, int from, int to) {
    if (JsonValidator.isDigit(bytes[to - 1])) {
      return number(bytes, from, to);
    }
    return switch (bytes[from]) {
      case 't' -> true;
      case 'f' -> false;
      case 'N' -> Double.NaN;
      case 'I' -> Double.POSITIVE_INFINITY;
      case '-' -> Double.NEGATIVE_INFINITY;
      default -> null;
    };
  }

  private static @Nullable Number number(byte[] bytes, int from, int to) {
    boolean negative = bytes[from] == '-';
    int at = negative ? from + 1 : from;
    long word = ByteWords.get(bytes, at);
    int count = ByteSearch.digitCount(word);
    long digits = ByteSearch.digitsValue(word, count);
    at += count;
    if (at == to) {
      return negative ? -digits : digits;
    } else if (bytes[at] == '.') {
      word = ByteWords.get(bytes, ++at);
      count = ByteSearch.digitCount(word);
      digits = digits * POWERS_OF_TEN[count] + ByteSearch.digitsValue(word, count);
      if (at + count == to && digits <= MOST_EXACT_DOUBLE) {
        // Both are exact as doubles, so their quotient is correctly rounded.
        double size = (double) digits / POWERS_OF_TEN[count];
        return negative ? -size : size;
      }
    }
    return longNumber(bytes, from, to);
  }

  private static @Nullable Number longNumber(byte[] bytes, int from, int to) {
    boolean negative = bytes[from] == '-';
    int at = negative ? from + 1 : from;
    if (to - at <= DIGITS_THAT_FIT_A_LONG) {
      long digits = 0;
      int point = -1;
      for (; at < to && bytes[at] <= '9'; at++) {
        if (bytes[at] == '.') {
          point = at;
        } else {
          digits = digits * 10 + (bytes[at] - '0');
        }
      }
      if (at == to && point < 0) {
        return negative ? -digits : digits;
      } else if (at == to && digits <= MOST_EXACT_DOUBLE) {
        // Both are exact as doubles, so their quotient is correctly rounded.
        double size = (double) digits / POWERS_OF_TEN[to - point - 1];
        return negative ? -size : size;
      }
    }
    return Numbers.parse(new String(bytes, from, to - from, ISO_8859_1));
  }
}
