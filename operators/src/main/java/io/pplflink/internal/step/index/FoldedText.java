package io.pplflink.internal.step.index;

import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A view of a text in which letters that some search takes for the same are the same. */
record FoldedText(String text, int from, int to) implements CharSequence {
  private static final char ASCII_END = 0x80;

  /** More would only make the automaton larger. */
  private static final int LONGEST_PART = 64;

  /** Surrogates have no case of their own, and a capital I with a dot lowers to two characters. */
  private static final Pattern UNFOLDABLE =
      Pattern.compile("[\\x{10000}-\\x{10FFFF}\\p{Cs}\\x{307}]");

  /** The longest part of a text that can be looked for character by character, folded. */
  static String searchablePartOf(String text) {
    String part =
        Stream.of(UNFOLDABLE.split(text, -1))
            .max(Comparator.comparingInt(String::length))
            .orElse("");
    return new FoldedText(part, 0, Math.min(part.length(), LONGEST_PART)).toString();
  }

  @Override
  public int length() {
    return to - from;
  }

  @Override
  public char charAt(int index) {
    char c = text.charAt(from + index);
    if (c < ASCII_END) {
      return c >= 'A' && c <= 'Z' ? (char) (c - 'A' + 'a') : c;
    }
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return new FoldedText(text, from + start, from + end);
  }

  @Override
  public String toString() {
    return new String(chars().toArray(), 0, length());
  }
}
