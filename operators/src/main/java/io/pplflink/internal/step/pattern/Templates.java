package io.pplflink.internal.step.pattern;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** Templates: lines with {@code <*>}, or a kind such as {@code <*IP*>}, for each variable part. */
public final class Templates {
  public static final String VARIABLE = "<*>";

  private static final Pattern PLACEHOLDER = Pattern.compile("<\\*(?:[A-Z]+\\*)?>");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private Templates() {}

  /** The template with {@code <token1>}, {@code <token2>} and so on for its variables. */
  public static String numbered(String template) {
    var count = new AtomicInteger();
    return PLACEHOLDER.matcher(template).replaceAll(variable -> token(count.incrementAndGet()));
  }

  /**
   * What each numbered variable is in the lines, in their order. Runs of white space are one space.
   */
  public static Map<String, List<String>> tokens(String template, List<String> lines) {
    String[] literals = PLACEHOLDER.split(squeezed(template), -1);
    Map<String, List<String>> tokens = new LinkedHashMap<>();
    for (String line : lines) {
      List<String> values = values(literals, squeezed(line));
      for (int i = 0; i < values.size(); i++) {
        tokens.computeIfAbsent(token(i + 1), unused -> new ArrayList<>()).add(values.get(i));
      }
    }
    return tokens;
  }

  /** Each variable takes as little as it can, but something. None if the line does not fit. */
  private static List<String> values(String[] literals, String line) {
    List<String> values = new ArrayList<>();
    int at = literals[0].length();
    for (int i = 1; i < literals.length; i++) {
      int end =
          i < literals.length - 1
              ? line.indexOf(literals[i], at + 1)
              : line.length() - literals[i].length();
      if (end < at) {
        return List.of();
      }
      values.add(line.substring(at, end));
      at = end + literals[i].length();
    }
    return values;
  }

  private static String squeezed(String text) {
    return SPACES.matcher(text.strip()).replaceAll(" ");
  }

  private static String token(int number) {
    return "<token" + number + ">";
  }
}
