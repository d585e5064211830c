package io.pplflink.internal.step.pattern;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hides the parts of a line that are variable by their very form. */
final class Masks {
  private static final String START = "(?<![\\p{L}\\p{N}])";
  private static final String END = "(?![\\p{L}\\p{N}])";
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern VARIABLE =
      Pattern.compile(
          START
              + "(?:"
              + "(?<DATETIME>\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d++)?+(?:Z|[+-]\\d\\d:?\\d\\d)?+)"
              + "|(?<UUID>\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})"
              + "|(?<IP>\\d{1,3}(?:\\.\\d{1,3}){3}(?::\\d{1,5})?+)"
              // A short number on its own may be a status or a code, so its frequency decides.
              + "|(?<code>(?<!\\S)\\d{1,3}(?!\\S))"
              + "|(?:(?<!\\S)[+-])?(?:0x\\p{XDigit}++|\\d++(?:\\.\\d++)?+)"
              + ")"
              + END);

  private Masks() {}

  /** The words of the line, of which there is at least one. */
  static String[] words(String line) {
    var masked = new StringBuilder();
    Matcher part = VARIABLE.matcher(line.strip());
    while (part.find()) {
      part.appendReplacement(masked, mask(part));
    }
    return SPACES.split(part.appendTail(masked), -1);
  }

  /** Whether the word mixes letters and digits, as the names of users, pods and requests do. */
  static boolean isIdentifier(String word) {
    return word.chars().anyMatch(Character::isDigit) && word.chars().anyMatch(Character::isLetter);
  }

  private static String mask(Matcher part) {
    for (String kind : List.of("DATETIME", "UUID", "IP")) {
      if (part.start(kind) >= 0) {
        return "<*" + kind + "*>";
      }
    }
    return part.start("code") >= 0 ? part.group() : Templates.VARIABLE;
  }
}
