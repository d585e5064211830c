package io.pplflink.internal.format.log;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the level of a line, and gives it in upper case. */
public final class Levels {
  /** How many words after the stamp may come before the level. */
  private static final int MOST_WORDS = 8;

  private static final int MOST_CHARACTERS = 200;
  private static final int LONGEST = "INFORMATIONAL".length();

  private static final Set<String> NAMES =
      Set.of(
          "TRACE",
          "DEBUG",
          "VERBOSE",
          "INFO",
          "NOTICE",
          "WARN",
          "WARNING",
          "ERROR",
          "SEVERE",
          "CRIT",
          "CRITICAL",
          "ALERT",
          "EMERG",
          "EMERGENCY",
          "FATAL",
          "PANIC");
  private static final Map<String, String> OTHER_SPELLINGS =
      Map.ofEntries(
          Map.entry("TRC", "TRACE"),
          Map.entry("TRCE", "TRACE"),
          Map.entry("DBG", "DEBUG"),
          Map.entry("DBUG", "DEBUG"),
          Map.entry("DEBU", "DEBUG"),
          Map.entry("VRB", "VERBOSE"),
          Map.entry("INF", "INFO"),
          Map.entry("INFORMATION", "INFO"),
          Map.entry("INFORMATIONAL", "INFO"),
          Map.entry("WRN", "WARN"),
          Map.entry("ERR", "ERROR"),
          Map.entry("ERRO", "ERROR"),
          Map.entry("EROR", "ERROR"),
          Map.entry("FTL", "FATAL"),
          Map.entry("FATA", "FATAL"));

  /** Ordinary words, which are levels only as java.util.logging, MySQL or PostgreSQL write them. */
  private static final Set<String> OF_JAVA = Set.of("FINE", "FINER", "FINEST", "CONFIG");

  private static final Set<String> OF_MYSQL = Set.of("Note", "System");
  private static final Set<String> OF_POSTGRESQL =
      Set.of("LOG", "STATEMENT", "DETAIL", "HINT", "CONTEXT");

  private static final String LETTERS = "VDIWEF";
  private static final List<String> OF_LETTERS =
      List.of("VERBOSE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL");

  private Levels() {}

  /** The level before the stamp or soon after it. The search ends where prose begins. */
  public static @Nullable String find(String line, @Nullable Stamp stamp) {
    if (stamp == null) {
      return among(line, 0, line.length(), false);
    }
    String level = among(line, 0, stamp.start(), true);
    return level != null ? level : among(line, stamp.end(), line.length(), true);
  }

  static boolean isLevel(String word) {
    return named(word) != null;
  }

  private static @Nullable String among(String line, int from, int to, boolean stamped) {
    int end = Math.min(to, from + MOST_CHARACTERS);
    int words = 0;
    int proseWords = 0;
    boolean first = true;
    for (int at = from; at < end && words <= MOST_WORDS && proseWords < 2; at++) {
      char next = line.charAt(at);
      if (next == '"' || next == '{' || next == '\n') {
        break;
      } else if (next <= ' ') {
        words += Cursor.charAt(line, at - 1) > ' ' ? 1 : 0;
      } else if (isWordCharacter(next)) {
        int start = at;
        while (isWordCharacter(Cursor.charAt(line, at + 1)) && at < end) {
          at++;
        }
        String level = at(line, start, at + 1, first, stamped);
        if (level != null) {
          return level;
        }
        first &= Cursor.isDigit(next);
        boolean prose =
            Cursor.charAt(line, start - 1) <= ' '
                && Cursor.charAt(line, at + 1) == ' '
                && line.charAt(at) >= 'a'
                && !Cursor.isDigit(next);
        proseWords += prose ? 1 : 0;
      }
    }
    return null;
  }

  private static @Nullable String at(
      String line, int start, int end, boolean first, boolean stamped) {
    // Erlang starts a report with "=ERROR REPORT".
    char before = start == 1 && line.charAt(0) == '=' ? ' ' : Cursor.charAt(line, start - 1);
    char after = Cursor.charAt(line, end);
    if (end - start > LONGEST
        || Cursor.isDigit(line.charAt(start))
        || after == '='
        || before == '/'
        || (after == '.' && Cursor.isLetter(Cursor.charAt(line, end + 1)))) {
      return null;
    } else if (end - start == 1) {
      int letter = LETTERS.indexOf(line.charAt(start));
      boolean alone =
          (before <= ' ' && (after == ' ' || after == '/' || after == '!'))
              || (before == '[' && after == ']');
      return letter >= 0 && stamped && first && alone && !isPronoun(line, start)
          ? OF_LETTERS.get(letter)
          : null;
    }
    String word = line.substring(start, end);
    boolean enclosed =
        ("[<(|:".indexOf(before) >= 0 && ("]>)|".indexOf(after) >= 0 || line.startsWith(" ]", end)))
            || (before == '\t' && after == '\t')
            || (before == '[' && after == ' ' && line.startsWith(" ", end + 1));
    if ((OF_POSTGRESQL.contains(word) && after == ':')
        || (OF_MYSQL.contains(word) && before == '[' && after == ']' && first)
        || (OF_JAVA.contains(word) && first)) {
      return word.toUpperCase(Locale.ROOT);
    }
    boolean capitals =
        line.charAt(end - 1) <= 'Z'
            && before != '='
            && !(after == '-' && Cursor.isLetter(Cursor.charAt(line, end + 1)));
    boolean labels = after == ':' && before != '.' && before != '=';
    boolean setApart = line.startsWith(" - ", start - 3) && line.startsWith(" - ", end);
    return capitals || enclosed || labels || setApart || (first && stamped && before != '=')
        ? named(word)
        : null;
  }

  /** "I" before a word in lower case, with no process id before it, starts a sentence. */
  private static boolean isPronoun(String line, int at) {
    var next = new Cursor(line, at);
    return next.skip("I ")
        && next.peek() >= 'a'
        && !next.word().endsWith(":")
        && !(next.skipSpaces() && next.peek() == ':');
  }

  private static @Nullable String named(String word) {
    if (word.length() < "ERR".length() || word.length() > LONGEST) {
      return null;
    }
    String upper = word.toUpperCase(Locale.ROOT);
    return NAMES.contains(upper) ? upper : OTHER_SPELLINGS.get(upper);
  }

  private static boolean isWordCharacter(char character) {
    return Cursor.isLetter(character) || Cursor.isDigit(character) || character == '_';
  }
}
