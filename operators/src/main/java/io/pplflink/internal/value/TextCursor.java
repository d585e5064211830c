package io.pplflink.internal.value;

/** A position in a short text, for the parsers of times and durations. */
final class TextCursor {
  /** In place of a number that is not there. */
  static final int NONE = -1;

  private final String text;
  private int at;

  TextCursor(String text) {
    this.text = text;
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  /** The value of the next digits; {@link #NONE}, with no move, if there are too few. */
  int number(int fewestDigits, int mostDigits) {
    int start = at;
    int value = 0;
    while (at - start < mostDigits && isDigit()) {
      value = value * 10 + text.charAt(at++) - '0';
    }
    if (at - start >= fewestDigits) {
      return value;
    }
    at = start;
    return NONE;
  }

  /** How many digits come next. */
  int digitsAhead() {
    int count = 0;
    while (peek(count) >= '0' && peek(count) <= '9') {
      count++;
    }
    return count;
  }

  /** Takes the next letters. */
  String word() {
    int start = at;
    while (isLetter()) {
      at++;
    }
    return since(start);
  }

  String since(int start) {
    return text.substring(start, at);
  }

  String rest() {
    return text.substring(at);
  }

  boolean skipSpaces() {
    int start = at;
    // Java 20 and browsers put a narrow no-break space before AM and PM.
    while (peek() == ' ' || peek() == '\u202F' || peek() == '\u00A0') {
      at++;
    }
    return at > start;
  }

  boolean skip(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  /** Ignores case. */
  boolean skip(String expected) {
    boolean found = text.regionMatches(true, at, expected, 0, expected.length());
    at += found ? expected.length() : 0;
    return found;
  }

  boolean skipOneOf(String expected) {
    return !atEnd() && expected.indexOf(peek()) >= 0 && skip(peek());
  }

  boolean isDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  boolean isLetter() {
    return Character.isLetter(peek());
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }

  boolean atEnd() {
    return at >= text.length();
  }
}
