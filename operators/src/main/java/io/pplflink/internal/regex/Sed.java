package io.pplflink.internal.regex;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.BasicType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The substitutions of {@code rex mode=sed}. */
public final class Sed {
  private static final Pattern FLAGS = Pattern.compile("(?<nth>[1-9]\\d{0,8})?(?<all>g?)");

  private Sed() {}

  /**
   * The text after {@code s/regex/replacement/flags} or {@code y/from/to/}. Fails on any other
   * script.
   */
  public static Expr apply(Expr text, String script) {
    List<String> parts = split(script);
    if (parts.size() == 3 && script.startsWith("s")) {
      return substitute(text, parts.get(0), parts.get(1), parts.get(2));
    } else if (parts.size() == 3 && script.startsWith("y") && parts.get(2).isEmpty()) {
      return transliterate(text, characters(parts.get(0)), characters(parts.get(1)));
    }
    throw new IllegalArgumentException("expected s/regex/replacement/ or y/from/to/");
  }

  private static Expr substitute(Expr text, String written, String replacement, String flagText) {
    Matcher flags = FLAGS.matcher(flagText.replace("i", ""));
    if (!flags.matches()) {
      throw new IllegalArgumentException(
          "the flags of s/// are a number, g and i, not '" + flagText + "'");
    }
    String pattern = flagText.contains("i") ? "(?iu)" + written : written;
    Regex.compile(pattern, Limits.DEFAULT);
    int first = flags.group("nth") == null ? 1 : Integer.parseInt(flags.group("nth"));
    int last = flags.group("all").isEmpty() ? first : Integer.MAX_VALUE;
    return Extraction.on(
        "rex",
        text,
        pattern,
        BasicType.STRING,
        (regex, value) -> regex.replace(value, replacement, first, last));
  }

  private static Expr transliterate(Expr text, int[] from, int[] to) {
    if (from.length != to.length) {
      throw new IllegalArgumentException(
          "both sides of y/// must have the same number of characters");
    }
    var changes = new HashMap<Integer, Integer>();
    IntStream.range(0, from.length).forEach(i -> changes.putIfAbsent(from[i], to[i]));
    return DerivedExpressions.of(
        BasicType.STRING,
        List.of(DerivedExpressions.text(text, "rex")),
        (values, errors) -> {
          if (!(values[0] instanceof String value)) {
            return null;
          }
          var changed = new StringBuilder(value.length());
          value.codePoints().forEach(c -> changed.appendCodePoint(changes.getOrDefault(c, c)));
          return changed.toString();
        });
  }

  private static int[] characters(String escaped) {
    return escaped.replaceAll("\\\\(.)", "$1").codePoints().toArray();
  }

  /** The parts between the delimiters, the first of which is the script's second character. */
  private static List<String> split(String script) {
    List<String> parts = new ArrayList<>();
    int start = 2;
    for (int at = start; at < script.length(); at += script.charAt(at) == '\\' ? 2 : 1) {
      if (script.charAt(at) == script.charAt(1)) {
        parts.add(script.substring(start, at));
        start = at + 1;
      }
    }
    parts.add(script.substring(Math.min(start, script.length())));
    return parts;
  }
}
