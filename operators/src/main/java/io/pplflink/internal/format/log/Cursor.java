package io.pplflink.internal.format.log;

import org.jspecify.annotations.Nullable;

/** A place in a line, which moves over what it is asked to read. */
public final class Cursor {
  /** What {@link #number} gives if there is none. */
  public static final int NONE = -1;

  private final String text;
  private int at;

  public Cursor(String text, int at) {
    this.text = text;
    this.at = at;
  }

  public static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  public static boolean isLetter(char character) {
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
  }

  /** The character at an index, or 0 outside the text. */
  public static char charAt(String text, int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : 0;
  }

  public int at() {
    return at;
  }

  public void moveTo(int index) {
    at = index;
  }

  public boolean atEnd() {
    return at >= text.length();
  }

  public char peek() {
    return charAt(text, at);
  }

  public char peek(int ahead) {
    return charAt(text, at + ahead);
  }

  public boolean skip(char expected) {
    boolean found = at < text.length() && text.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  public boolean skip(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  /** Skips spaces and tabs, and says whether there were any. */
  public boolean skipSpaces() {
    int start = at;
    while (peek() == ' ' || peek() == '\t') {
      at++;
    }
    return at > start;
  }

  /** How many digits follow, up to 20. */
  public int digitsAhead() {
    int count = 0;
    while (count < 20 && isDigit(peek(count))) {
      count++;
    }
    return count;
  }

  /** A number of at most nine digits, or {@link #NONE}. */
  public int number(int fewestDigits, int mostDigits) {
    int start = at;
    int value = 0;
    while (at - start < mostDigits && isDigit(peek())) {
      value = value * 10 + text.charAt(at++) - '0';
    }
    if (at - start >= fewestDigits) {
      return value;
    }
    at = start;
    return NONE;
  }

  /** The text up to the next space. */
  public String word() {
    int start = at;
    while (peek() > ' ') {
      at++;
    }
    return text.substring(start, at);
  }

  /** What is between the quotes that start here, with its backslash escapes unread; or null. */
  public @Nullable String quoted() {
    if (peek() != '"') {
      return null;
    }
    int end = closingQuote(text, at);
    if (end == NONE) {
      return null;
    }
    String inside = text.substring(at + 1, end);
    at = end + 1;
    return inside;
  }

  /** The index of the quote that closes the one at {@code open}, or {@link #NONE}. */
  static int closingQuote(String text, int open) {
    for (int i = open + 1; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
      if (text.charAt(i) == text.charAt(open)) {
        return i;
      }
    }
    return NONE;
  }

  public String rest() {
    return text.substring(Math.min(at, text.length()));
  }
}
