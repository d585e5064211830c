package io.pplflink.internal.expression.binding;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.search.QueryString;
import io.pplflink.internal.search.Word;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code name=value} arguments of a full-text filter. */
final class FullTextOptions {
  /** These change only scores, or how an index is searched. */
  private static final Set<String> IGNORED =
      Set.of(
          "boost",
          "tie_breaker",
          "cutoff_frequency",
          "lenient",
          "max_expansions",
          "fuzzy_max_expansions",
          "fuzzy_rewrite",
          "rewrite",
          "max_determinized_states",
          "auto_generate_synonyms_phrase",
          "auto_generate_synonyms_phrase_query",
          "allow_leading_wildcard",
          "analyze_wildcard",
          "enable_position_increments",
          "quote_field_suffix");

  private static final Set<String> USED =
      Set.of(
          "operator",
          "default_operator",
          "minimum_should_match",
          "zero_terms_query",
          "fuzziness",
          "prefix_length",
          "fuzzy_prefix_length",
          "fuzzy_transpositions",
          "slop",
          "phrase_slop",
          "type",
          "default_field",
          "escape",
          "analyzer",
          "quote_analyzer");

  private static final Pattern MINIMUM = Pattern.compile("(-?)(\\d{1,6})(%?)");

  private final Map<String, Expression.Name> values = new HashMap<>();

  FullTextOptions(List<Expression> arguments) {
    for (Expression argument : arguments) {
      if (!isOption(argument)) {
        throw PplException.semantic(argument.span(), "expected an option, such as operator='AND'");
      }
      List<Expression> sides = ((Expression.Call) argument).arguments();
      String name = ((Expression.Name) sides.get(0)).text().toLowerCase(Locale.ROOT);
      if (!USED.contains(name) && !IGNORED.contains(name)) {
        throw PplException.semantic(
                sides.get(0).span(), "a full-text filter has no option '" + name + "'")
            .withHint(Suggestions.hint(name, USED));
      }
      Expression value = sides.get(1);
      values.put(
          name,
          value instanceof Expression.Name word
              ? word
              : new Expression.Name(
                  value instanceof Expression.Literal literal
                      ? String.valueOf(literal.value())
                      : "",
                  value.span()));
    }
    // No other choice is built.
    choice("analyzer", "standard", "default");
    choice("quote_analyzer", "standard", "default");
    choice("fuzzy_transpositions", "true");
    choice("escape", "false");
  }

  static boolean isOption(Expression argument) {
    return argument instanceof Expression.Call call
        && call.name().equals("=")
        && call.arguments().get(0) instanceof Expression.Name;
  }

  boolean allRequired() {
    return choice("operator", "or", "and").equals("and")
        || choice("default_operator", "or", "and").equals("and");
  }

  boolean matchesAllWithNoTerms() {
    return choice("zero_terms_query", "none", "all").equals("all");
  }

  int slop() {
    return Math.max(
        count("slop", QueryString.MOST_SLOP), count("phrase_slop", QueryString.MOST_SLOP));
  }

  int edits() {
    String edits = choice("fuzziness", "0", "1", "2", "auto");
    return edits.equals("auto") ? Word.AUTO : Integer.parseInt(edits);
  }

  int exactPrefix() {
    return Math.max(
        count("prefix_length", QueryString.LONGEST),
        count("fuzzy_prefix_length", QueryString.LONGEST));
  }

  String defaultField() {
    Expression.Name field = values.get("default_field");
    return field == null ? "*" : field.text();
  }

  /** How many of so many terms must be found; 0 if the call does not say. */
  int minimum(int terms) {
    Expression.Name given = values.get("minimum_should_match");
    if (given == null) {
      return 0;
    }
    Matcher parts = MINIMUM.matcher(given.text());
    if (!parts.matches()) {
      throw PplException.semantic(
          given.span(), "minimum_should_match is a number or a percentage, such as 2, -1 or '75%'");
    }
    long amount = Long.parseLong(parts.group(2));
    long count = parts.group(3).isEmpty() ? amount : amount * terms / 100;
    return (int) Math.max(0, parts.group(1).isEmpty() ? count : terms - count);
  }

  /** The option in lower case, which must be one of the choices; the first if it is not given. */
  String choice(String option, String... choices) {
    Expression.Name given = values.get(option);
    String chosen = given == null ? choices[0] : given.text().toLowerCase(Locale.ROOT);
    if (given != null && !List.of(choices).contains(chosen)) {
      throw PplException.semantic(
          given.span(),
          option + " can be " + String.join(" or ", choices) + ", not '" + given.text() + "'");
    }
    return chosen;
  }

  private int count(String option, int most) {
    Expression.Name given = values.get(option);
    Long count = given == null ? (Long) 0L : Values.integer(given.text());
    if (count == null || count < 0 || count > most) {
      throw PplException.semantic(
          requireNonNull(given).span(), option + " is a whole number from 0 to " + most);
    }
    return count.intValue();
  }
}
