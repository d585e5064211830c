package io.pplflink.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A command as it was written, in one spelling whatever its spaces and comments. Savepoints hold
 * that spelling, so it must not change between releases.
 */
final class CommandText {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)(//[^\\n]*+|/\\*.*?\\*/)|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\""
              + "|`[^`]*+`|[\\p{L}\\p{N}_@.]++|\\S");
  private static final Set<String> STARTS_OF_SEARCHES = Set.of("source", "search", "index");

  private final List<String> tokens = new ArrayList<>();

  /** Subsearches are left out: their commands are steps of their own. */
  CommandText(CharSequence text) {
    int inSubsearch = 0;
    for (Matcher found = TOKEN.matcher(text); found.find(); ) {
      String token = found.group();
      if (found.group(1) != null) {
        continue;
      } else if (inSubsearch > 0) {
        inSubsearch += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
      } else if (!tokens.isEmpty()
          && tokens.get(tokens.size() - 1).equals("[")
          && STARTS_OF_SEARCHES.contains(token.toLowerCase(Locale.ROOT))) {
        inSubsearch = 1;
      }
      if (inSubsearch == 0) {
        tokens.add(token);
      }
    }
  }

  /** Of an {@code eval} or a {@code rename}, only the clauses that give this field its value. */
  String defining(String field) {
    String keyword = tokens.isEmpty() ? "" : tokens.get(0).toLowerCase(Locale.ROOT);
    if (!keyword.equals("eval") && !keyword.equals("rename")) {
      return toString();
    }
    String clauses =
        clauses().stream()
            .filter(
                clause -> names(clause.get(keyword.equals("eval") ? 0 : clause.size() - 1), field))
            .map(CommandText::spelled)
            .collect(Collectors.joining(", "));
    return clauses.isEmpty() ? toString() : keyword + " " + clauses;
  }

  @Override
  public String toString() {
    return spelled(tokens);
  }

  private List<List<String>> clauses() {
    List<List<String>> clauses = new ArrayList<>();
    int depth = 0;
    int start = 1;
    for (int i = 1; i <= tokens.size(); i++) {
      String token = i < tokens.size() ? tokens.get(i) : ",";
      depth += "([{".contains(token) ? 1 : ")]}".contains(token) ? -1 : 0;
      if (depth == 0 && token.equals(",") && i > start) {
        clauses.add(tokens.subList(start, i));
        start = i + 1;
      }
    }
    return clauses;
  }

  private static boolean names(String token, String field) {
    String name = token.replace("`", "");
    return name.equals(field) || name.startsWith(field + ".");
  }

  private static String spelled(List<String> tokens) {
    var text = new StringBuilder();
    String before = "";
    for (String token : tokens) {
      if (isWord(token) && (isWord(before) || before.equals(",") || before.equals(")"))) {
        text.append(' ');
      }
      text.append(token);
      before = token;
    }
    return text.toString();
  }

  private static boolean isWord(String token) {
    return token.length() > 1
        || (token.length() == 1
            && (Character.isLetterOrDigit(token.charAt(0)) || token.equals("_")));
  }
}
