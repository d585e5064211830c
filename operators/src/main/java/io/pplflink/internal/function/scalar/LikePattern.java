package io.pplflink.internal.function.scalar;

import io.pplflink.internal.regex.Regex;
import io.pplflink.internal.row.Limits;
import java.util.stream.IntStream;

/** A pattern in which {@code %} is any text, {@code _} one character, and {@code \} an escape. */
final class LikePattern {
  private static final int ANY_TEXT = -1;
  private static final int ANY_CHARACTER = -2;

  private final int[] parts;

  private final long mostSteps;

  private LikePattern(int[] parts, long mostSteps) {
    this.parts = parts;
    this.mostSteps = mostSteps;
  }

  static LikePattern compile(String pattern, Limits limits) {
    IntStream.Builder parts = IntStream.builder();
    int[] written = pattern.codePoints().toArray();
    int at = 0;
    while (at < written.length) {
      int c = written[at++];
      if (c == '\\' && at < written.length && "%_\\".indexOf(written[at]) >= 0) {
        parts.add(written[at++]);
      } else {
        parts.add(c == '%' ? ANY_TEXT : c == '_' ? ANY_CHARACTER : c);
      }
    }
    return new LikePattern(parts.build().toArray(), limits.regexSteps());
  }

  /** Only the latest {@code %} is ever tried again, so the work is at most text times pattern. */
  boolean matches(String text, boolean caseSensitive) {
    int part = 0;
    int at = 0;
    int retryPart = -1;
    int retryAt = 0;
    for (long steps = 0; at < text.length(); steps++) {
      if (steps > mostSteps) {
        throw new Regex.TooMuchWork("the pattern took over " + mostSteps + " steps");
      }
      int c = text.codePointAt(at);
      if (part < parts.length && parts[part] == ANY_TEXT) {
        retryPart = ++part;
        retryAt = at;
        if (part == parts.length) {
          return true;
        }
      } else if (part < parts.length && accepts(parts[part], c, caseSensitive)) {
        part++;
        at += Character.charCount(c);
      } else if (retryPart >= 0) {
        part = retryPart;
        retryAt += Character.charCount(text.codePointAt(retryAt));
        at = retryAt;
      } else {
        return false;
      }
    }
    while (part < parts.length && parts[part] == ANY_TEXT) {
      part++;
    }
    return part == parts.length;
  }

  private static boolean accepts(int part, int c, boolean caseSensitive) {
    return part == c || part == ANY_CHARACTER || (!caseSensitive && fold(part) == fold(c));
  }

  private static int fold(int c) {
    return Character.toLowerCase(Character.toUpperCase(c));
  }
}
