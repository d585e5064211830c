package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWords;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;

/**
 * Copies valid JSON in the spelling of {@link JsonOutput}, so that no output shows whether a value
 * was ever built. Each method takes the index where something starts and gives the index after it.
 */
final class Respelling {
  private static final int GAVE_UP = -1;

  private static final long TINY = ByteWords.get("0.000000".getBytes(UTF_8), 0);

  private final byte[] bytes;
  private final int end;
  private final ByteWriter out;

  /** Where the bytes start that are right as they are, and not written yet. */
  private int unwritten;

  private Respelling(byte[] bytes, int from, int end, ByteWriter out) {
    this.bytes = bytes;
    this.end = end;
    this.out = out;
    unwritten = from;
  }

  /** False, with a part written, if an object may have a key twice or text has a surrogate. */
  static boolean write(byte[] bytes, int from, int to, ByteWriter out) {
    if (isUsualScalar(bytes, from, to)) {
      out.write(bytes, from, to);
      return true;
    }
    var copy = new Respelling(bytes, from, to, out);
    if (copy.value(from) == GAVE_UP) {
      return false;
    }
    out.write(bytes, copy.unwritten, to);
    return true;
  }

  private static boolean isUsualScalar(byte[] bytes, int from, int to) {
    byte first = bytes[from];
    if (first == '"') {
      return ByteSearch.quoteOrBackslash(bytes, from + 1) == to - 1;
    }
    return first == 't' || first == 'f' || usualNumberEnd(bytes, from) == to;
  }

  /** Where the number ends, if it is short and spelled as it is printed; else some other index. */
  private static int usualNumberEnd(byte[] bytes, int from) {
    int digits = bytes[from] == '-' ? from + 1 : from;
    long word = ByteWords.get(bytes, digits);
    int point = digits + ByteSearch.digitCount(word);
    if (point == digits || bytes[point] != '.') {
      return digits > from && bytes[digits] == '0' ? from : point;
    }
    // A double tells all decimals of fifteen digits apart.
    int fraction = Math.min(7, ByteSearch.digitCount(ByteWords.get(bytes, point + 1)));
    return (bytes[point + fraction] != '0' || fraction == 1) && word != TINY
        ? point + 1 + fraction
        : from;
  }

  private int value(int at) {
    return switch (bytes[at]) {
      case '"' -> text(at + 1);
      case '{' -> object(at);
      case '[' -> array(at);
      case 't', 'n' -> at + 4;
      case 'f' -> at + 5;
      default -> number(at);
    };
  }

  private int object(int from) {
    // A Bloom filter of the keys so far.
    long first = 0;
    long second = 0;
    long third = 0;
    int at = space(from + 1);
    while (bytes[at] != '}') {
      int keyEnd = ByteSearch.quoteOrBackslash(bytes, ++at);
      long hash = ByteSearch.hash(bytes, at, keyEnd);
      long seen =
          (first >>> (hash >>> 58)) & (second >>> (hash >>> 52)) & (third >>> (hash >>> 46));
      if (bytes[keyEnd] != '"' || (seen & 1) != 0) {
        return GAVE_UP;
      }
      first |= 1L << (hash >>> 58);
      second |= 1L << (hash >>> 52);
      third |= 1L << (hash >>> 46);
      at = value(space(space(keyEnd + 1) + 1));
      if (at == GAVE_UP) {
        return GAVE_UP;
      }
      at = separator(at);
    }
    return at + 1;
  }

  private int array(int from) {
    int at = space(from + 1);
    while (bytes[at] != ']') {
      at = value(at);
      if (at == GAVE_UP) {
        return GAVE_UP;
      }
      at = separator(at);
    }
    return at + 1;
  }

  private int separator(int from) {
    int at = space(from);
    return bytes[at] == ',' ? space(at + 1) : at;
  }

  private int text(int from) {
    int at = ByteSearch.quoteOrBackslash(bytes, from);
    while (bytes[at] != '"') {
      int next = at + 2;
      if (bytes[at + 1] == '/') {
        leaveOut(at, at + 1);
      } else if (bytes[at + 1] == 'u') {
        char character = Unescaping.hexCharacter(bytes, next);
        if (Character.isSurrogate(character)) {
          return GAVE_UP;
        }
        next += 4;
        leaveOut(at, next);
        JsonOutput.writeCharacter(out, character);
      }
      at = ByteSearch.quoteOrBackslash(bytes, next);
    }
    return at + 1;
  }

  private int number(int from) {
    int at = usualNumberEnd(bytes, from);
    if (at <= end && endsNumber(at)) {
      return at;
    }
    at = from;
    while (!endsNumber(at)) {
      at++;
    }
    leaveOut(from, at);
    JsonOutput.PLAIN.write(out, JsonScalars.unquoted(bytes, from, at));
    return at;
  }

  private boolean endsNumber(int at) {
    return at == end
        || bytes[at] == ','
        || bytes[at] == '}'
        || bytes[at] == ']'
        || bytes[at] <= ' ';
  }

  private int space(int from) {
    int at = from;
    while (bytes[at] <= ' ') {
      at++;
    }
    if (at > from) {
      leaveOut(from, at);
    }
    return at;
  }

  private void leaveOut(int from, int to) {
    out.write(bytes, unwritten, from);
    unwritten = to;
  }
}
