package io.pplflink.internal.regex;

/** The text with which every match of a pattern starts, as far as that is plain to see. */
final class LiteralPrefix {
  private static final String SPECIAL = "\\^$.|?*+()[]{}";

  private LiteralPrefix() {}

  /**
   * Empty if there is none, and for any pattern with a bar, which may be a choice of two starts.
   */
  static String of(String pattern) {
    int end = 0;
    while (end < pattern.length()
        && SPECIAL.indexOf(pattern.charAt(end)) < 0
        && !Character.isSurrogate(pattern.charAt(end))) {
      end++;
    }
    // A quantifier may make the last character optional, even from behind an empty \Q\E.
    boolean lastIsOptional =
        end < pattern.length()
            && ("?*{".indexOf(pattern.charAt(end)) >= 0 || pattern.startsWith("\\Q", end));
    return pattern.indexOf('|') >= 0
        ? ""
        : pattern.substring(0, lastIsOptional ? Math.max(0, end - 1) : end);
  }
}
