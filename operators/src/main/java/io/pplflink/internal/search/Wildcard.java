package io.pplflink.internal.search;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.SourcePredicate;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** Text in which {@code *} stands for any characters and {@code ?} for one. Case is ignored. */
public record Wildcard(String pattern) implements Serializable {
  public Wildcard {
    pattern = pattern.toLowerCase(Locale.ROOT);
  }

  /** Whether the text has a wildcard that no backslash escapes. */
  public static boolean isIn(String text) {
    return text.replaceAll("\\\\[*?]", "").chars().anyMatch(Wildcard::isWild);
  }

  /** Text with no wildcard, as it is meant. */
  public static String unescaped(String text) {
    return text.replaceAll("\\\\([*?])", "$1");
  }

  /** An operand that matches, whole or word by word, has the pattern's longest run of letters. */
  SourcePredicate implied(Expr operand) {
    return Stream.of(pattern.split("[^\\p{L}\\p{Nd}_]+", -1))
        .max(Comparator.comparingInt(String::length))
        .map(part -> SourcePredicate.hasText(operand, part, SourcePredicate.Place.ANYWHERE))
        .orElse(SourcePredicate.NONE);
  }

  static boolean isWild(int character) {
    return character == '*' || character == '?';
  }

  /** Whether all of the text, which is in lower case already, matches. */
  boolean matches(String text) {
    int inPattern = 0;
    int inText = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (inText < text.length()) {
      int wanted = inPattern < pattern.length() ? pattern.codePointAt(inPattern) : -1;
      int found = text.codePointAt(inText);
      boolean escapes =
          wanted == '\\'
              && inPattern + 1 < pattern.length()
              && isWild(pattern.charAt(inPattern + 1));
      if (escapes && pattern.charAt(inPattern + 1) == found) {
        inPattern += 2;
        inText++;
      } else if (wanted == '*') {
        afterStar = ++inPattern;
        starEnd = inText;
      } else if (wanted == '?' || (wanted == found && !escapes)) {
        inPattern += Character.charCount(wanted);
        inText += Character.charCount(found);
      } else if (afterStar < 0) {
        return false;
      } else {
        starEnd += Character.charCount(text.codePointAt(starEnd));
        inText = starEnd;
        inPattern = afterStar;
      }
    }
    while (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
      inPattern++;
    }
    return inPattern == pattern.length();
  }
}
