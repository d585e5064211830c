package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWords;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The half of the scanner that checks JSON and builds nothing. Each method takes the index where
 * something starts and gives the index after it. None tests for the end of the input: a control
 * character stands there, which no token can hold.
 */
abstract sealed class JsonValidator permits JsonScanner {
  private static final long TRUE = ByteWords.get("true\0\0\0\0".getBytes(UTF_8), 0);
  private static final long FALSE = ByteWords.get("false\0\0\0".getBytes(UTF_8), 0);
  private static final int DIGITS_OF_A_LONG = 18;
  private static final int SHORT_STRETCH = 16;
  private static final int LONG_STRETCH = 1024;
  private static final int GAP_OF_DENSE_TEXT = 128;

  private final int maxDepth;
  private final boolean allowsNonFinite;

  /** Where the input starts, and where the control character after it is. */
  int start;

  int end;

  /** Whether a line break ends the input, wherever it comes. */
  boolean endsWithLine;

  /** The index after what was read last, by the methods that give something else. */
  int position;

  Shapes shapes = new Shapes(0);

  /** Set by whatever is skipped that {@link Respelling} might change. Only its reader clears it. */
  boolean mayNeedRespelling;

  JsonValidator(int maxDepth, boolean allowsNonFinite) {
    this.maxDepth = maxDepth;
    this.allowsNonFinite = allowsNonFinite;
  }

  final int skipValue(byte[] bytes, int at, Member holder, int depth) throws BrokenJsonException {
    byte first = bytes[at];
    if (first == '"') {
      return skipText(bytes, at + 1);
    } else if (first <= '9') {
      return skipNumber(bytes, at);
    } else if (first == '{') {
      return skipObject(bytes, at, holder, depth + 1);
    }
    return first == '[' ? skipArray(bytes, at, holder, depth + 1) : skipWord(bytes, at);
  }

  /** From after a member's spelling. Most values are text, which then costs no call. */
  final int skipMember(byte[] bytes, int at, Member member, int depth) throws BrokenJsonException {
    return bytes[at] == '"'
        ? skipText(bytes, at + 1)
        : skipValue(bytes, skipSpace(bytes, at), member, depth);
  }

  /** From anywhere between the characters of a string to after its closing quote. */
  final int skipText(byte[] bytes, int from) throws BrokenJsonException {
    int at = ByteSearch.plainTextEnd(bytes, from);
    return bytes[at] == '"' ? at + 1 : skipUnusualText(bytes, at);
  }

  final int skipNumber(byte[] bytes, int from) throws BrokenJsonException {
    int at = bytes[from] == '-' ? from + 1 : from;
    if (!isDigit(bytes[at])) {
      return skipWord(bytes, from);
    }
    at = bytes[at] == '0' ? at + 1 : skipDigits(bytes, at);
    mayNeedRespelling |= bytes[from] == '-' || at - from > DIGITS_OF_A_LONG;
    if (bytes[at] == '.') {
      mayNeedRespelling = true;
      at = skipDigits(bytes, at + 1);
    }
    if ((bytes[at] | 0x20) == 'e') {
      mayNeedRespelling = true;
      at = skipDigits(bytes, bytes[at + 1] == '-' || bytes[at + 1] == '+' ? at + 2 : at + 1);
    }
    return at;
  }

  final int skipWord(byte[] bytes, int at) throws BrokenJsonException {
    // Which of the two comes is hard to predict, so no branch depends on it.
    int length = 5 - (bytes[at] >> 4 & 1);
    long word = ByteSearch.head(bytes, at, length);
    return word == (FALSE ^ ((TRUE ^ FALSE) & (length - 5)))
        ? at + length
        : skipRareWord(bytes, at);
  }

  private int skipRareWord(byte[] bytes, int at) throws BrokenJsonException {
    mayNeedRespelling |= bytes[at] != 'n';
    String word =
        switch (bytes[at]) {
          case 't' -> "true";
          case 'f' -> "false";
          case 'n' -> "null";
          case 'N' -> allowsNonFinite ? "NaN" : null;
          case 'I' -> allowsNonFinite ? "Infinity" : null;
          case '-' -> allowsNonFinite ? "-Infinity" : null;
          default -> null;
        };
    if (word == null) {
      throw expected("a value", bytes, at);
    }
    for (int i = 1; i < word.length(); i++) {
      if (bytes[at + i] != word.charAt(i)) {
        throw expected("a value", bytes, isEnd(bytes, at + i) ? at + i : at);
      }
    }
    return at + word.length();
  }

  final int skipSpace(byte[] bytes, int at) {
    return bytes[at] > ' ' ? at : skipSomeSpace(bytes, at);
  }

  /** Steps over the bracket that opens an object or an array. */
  final int enter(int at, int depth) throws BrokenJsonException {
    if (depth > maxDepth) {
      throw new BrokenJsonException("record_depth: nested more than " + maxDepth + " deep");
    }
    return at + 1;
  }

  /**
   * Reads on from an opening brace or a value, when the likeliest member is not there.
   *
   * @param selection null if the object is skipped
   * @return the member, with {@link #position} at its value; or null, with it after the closing
   *     brace
   */
  final @Nullable Member unforeseen(
      byte[] bytes, int from, Member opening, Member previous, @Nullable Selection selection)
      throws BrokenJsonException {
    Member member = shapes.recent(opening, previous, bytes, from);
    if (member == null) {
      return unknown(bytes, from, opening, previous, selection);
    }

    position = skipSpace(bytes, from + member.length);
    return member;
  }

  private @Nullable Member unknown(
      byte[] bytes, int from, Member opening, Member previous, @Nullable Selection selection)
      throws BrokenJsonException {
    int at = previous == opening ? skipSpace(bytes, from) : findSeparator(bytes, from, '}');
    if (bytes[at] == '}') {
      position = at + 1;
      return null;
    }
    at = previous == opening ? at : skipSpace(bytes, at + 1);
    if (bytes[at] != '"') {
      throw expected("a key in double quotes", bytes, at);
    }
    int keyEnd = skipText(bytes, at + 1);
    position = skipSpace(bytes, find(':', ':', bytes, keyEnd) + 1);
    Member member = shapes.find(opening, previous, bytes, from, position);
    Selection.Key key = selection == null ? null : selection.find(bytes, at + 1, keyEnd - 1);
    member.key = key == null || key.under == null ? null : key;
    return member;
  }

  /** From after a value to the comma or the closing bracket that must follow. */
  final int findSeparator(byte[] bytes, int at, char closing) throws BrokenJsonException {
    return bytes[at] == ',' || bytes[at] == closing ? at : find(',', closing, bytes, at);
  }

  final BrokenJsonException expected(String what, byte[] bytes, int at) {
    return isEnd(bytes, at)
        ? new BrokenJsonException("the JSON is cut short: expected " + what)
        : new BrokenJsonException(
            "invalid JSON at byte " + (at - start + 1) + ": expected " + what);
  }

  static boolean isDigit(byte character) {
    return (char) (character - '0') <= 9;
  }

  private int skipObject(byte[] bytes, int from, Member holder, int depth)
      throws BrokenJsonException {
    int at = enter(from, depth);
    Member opening = Shapes.startOf(holder);
    long keys = Member.NO_KEYS;
    for (Member member = opening; bytes[at] != '}'; at = skipMember(bytes, at, member, depth)) {
      Member known = member.follower(bytes, at);
      if (known != null) {
        member = known;
        at += known.length;
      } else {
        member = unforeseen(bytes, at, opening, member, null);
        at = position;
        if (member == null) {
          return at;
        }
      }
      mayNeedRespelling |= (keys & member.keyBit) != 0;
      keys |= member.keyBit;
    }
    return at + 1;
  }

  private int skipArray(byte[] bytes, int from, Member holder, int depth)
      throws BrokenJsonException {
    int at = skipSpace(bytes, enter(from, depth));
    if (bytes[at] == ']') {
      return at + 1;
    }
    while (true) {
      at = findSeparator(bytes, skipValue(bytes, at, holder, depth), ']');
      if (bytes[at] == ']') {
        return at + 1;
      }
      at = skipSpace(bytes, at + 1);
    }
  }

  /** Starts with a short stretch, since plain text after one escape is searched faster. */
  private int skipUnusualText(byte[] bytes, int from) throws BrokenJsonException {
    mayNeedRespelling = true;
    int at = from;
    int stretch = SHORT_STRETCH;
    while (bytes[at] != '"') {
      int checked = DenseText.skip(bytes, at, stretch);
      checked = checked > at ? checked : skipRareCharacter(bytes, at);
      at = ByteSearch.plainTextEnd(bytes, checked);
      stretch = at - checked < GAP_OF_DENSE_TEXT ? LONG_STRETCH : SHORT_STRETCH;
    }
    return at + 1;
  }

  /** What {@link DenseText} stops before: a character of four bytes, or a fault to be named. */
  private int skipRareCharacter(byte[] bytes, int at) throws BrokenJsonException {
    if (bytes[at] == '\\') {
      throw badEscape(bytes, at + 1);
    }
    int next = bytes[at] < 0 ? Utf8.characterEnd(bytes, at, end) : Utf8.NONE;
    if (next == Utf8.NONE) {
      throw expected(bytes[at] < 0 ? "UTF-8" : "a closing quote", bytes, at);
    }
    return next;
  }

  private BrokenJsonException badEscape(byte[] bytes, int from) {
    if (bytes[from] != 'u') {
      return expected("an escape after the backslash", bytes, from);
    }
    int at = from + 1;
    while (HexFormat.isHexDigit(bytes[at])) {
      at++;
    }
    return expected("four hexadecimal digits", bytes, at);
  }

  private int skipDigits(byte[] bytes, int from) throws BrokenJsonException {
    int count = ByteSearch.digitCount(ByteWords.get(bytes, from));
    int at = from + count;
    while (count == Long.BYTES) {
      count = ByteSearch.digitCount(ByteWords.get(bytes, at));
      at += count;
    }
    if (at == from) {
      throw expected("a digit", bytes, at);
    }
    return at;
  }

  private int skipSomeSpace(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] == ' '
        || (at < end && (bytes[at] == '\t' || (!endsWithLine && isLineBreak(bytes[at]))))) {
      at++;
    }
    mayNeedRespelling |= at > from;
    return at;
  }

  private int find(char one, char other, byte[] bytes, int from) throws BrokenJsonException {
    int at = skipSomeSpace(bytes, from);
    if (bytes[at] != one && bytes[at] != other) {
      throw expected("'" + one + (one == other ? "'" : "' or '" + other + "'"), bytes, at);
    }
    return at;
  }

  private boolean isEnd(byte[] bytes, int at) {
    return at >= end || (endsWithLine && isLineBreak(bytes[at]));
  }

  static boolean isLineBreak(byte character) {
    return character == '\n' || character == '\r';
  }
}
