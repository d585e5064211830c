package io.pplflink.internal.search;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.value.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Parses the syntax of {@code query_string}, which is Lucene's. As there, {@code AND} and {@code
 * OR} have no precedence: each makes the clauses beside it required or optional.
 */
public final class QueryString {
  /** The most characters of any full-text query. */
  public static final int LONGEST = 10_000;

  public static final int MOST_SLOP = 100;
  static final int DEEPEST = 50;

  /**
   * What the options of the call say.
   *
   * @param allRequired whether clauses with no operator between them must all hold
   * @param minimum how many of so many optional clauses at the top must hold; 0 if that is not
   *     given
   */
  public record Defaults(
      boolean allRequired, int slop, int edits, int exactPrefix, IntUnaryOperator minimum) {}

  private enum Need {
    REQUIRED,
    OPTIONAL,
    FORBIDDEN
  }

  private record Clause(Need need, TextQuery query) {}

  private final String text;
  private final Defaults defaults;
  private int at;

  private QueryString(String text, Defaults defaults) {
    this.text = text;
    this.defaults = defaults;
  }

  /** Throws a {@link PplException} that says where the text is wrong. */
  public static TextQuery parse(String text, Defaults defaults) {
    checkLength(text);
    var parser = new QueryString(text, defaults);
    TextQuery query = parser.clauses(null, 0);
    if (parser.at < text.length()) {
      throw parser.mistake("this ')' closes nothing");
    }
    return query;
  }

  public static void checkLength(String text) {
    if (text.length() > LONGEST) {
      throw PplException.semantic("a full-text query has " + LONGEST + " characters at most");
    }
  }

  private TextQuery clauses(@Nullable String field, int depth) {
    if (depth > DEEPEST) {
      throw mistake("brackets are nested deeper than " + DEEPEST);
    }
    List<Clause> clauses = new ArrayList<>();
    while (skipSpaces() && text.charAt(at) != ')') {
      boolean and = keyword("AND") || skip("&&");
      boolean or = !and && (keyword("OR") || skip("||"));
      Need beside = and || (!or && defaults.allRequired()) ? Need.REQUIRED : Need.OPTIONAL;
      if ((and || or) && clauses.isEmpty()) {
        throw mistake("an operator needs a term before it");
      } else if (and || (or && defaults.allRequired())) {
        Clause last = clauses.remove(clauses.size() - 1);
        clauses.add(last.need() == Need.FORBIDDEN ? last : new Clause(beside, last.query()));
      }
      skipSpaces();
      Need need =
          keyword("NOT") || skip("!") || skip("-")
              ? Need.FORBIDDEN
              : skip("+") ? Need.REQUIRED : beside;
      clauses.add(new Clause(need, clause(field, depth)));
    }
    List<TextQuery> required = those(Need.REQUIRED, clauses);
    List<TextQuery> optional = those(Need.OPTIONAL, clauses);
    int usual = clauses.isEmpty() || (required.isEmpty() && !optional.isEmpty()) ? 1 : 0;
    int asked = depth == 0 ? defaults.minimum().applyAsInt(optional.size()) : 0;
    return new TextQuery.Clauses(
        required, optional, Math.max(usual, asked), those(Need.FORBIDDEN, clauses));
  }

  private static List<TextQuery> those(Need need, List<Clause> clauses) {
    return clauses.stream().filter(clause -> clause.need() == need).map(Clause::query).toList();
  }

  private TextQuery clause(@Nullable String outerField, int depth) {
    skipSpaces();
    int start = at;
    String name = isAt("\"/([{<>") ? "" : term(":");
    boolean named = !name.isEmpty() && skip(":");
    at = named ? at : start;
    skipSpaces();
    TextQuery query =
        named && name.equals("_exists_") && !isAt("(")
            ? new TextQuery.Exists(nonEmpty(term("")))
            : value(named ? name : outerField, depth);
    if (skip("^")) {
      number();
    }
    return query;
  }

  private TextQuery value(@Nullable String field, int depth) {
    if (skip("(")) {
      TextQuery group = clauses(field, depth + 1);
      if (!skip(")")) {
        throw mistake("a '(' is never closed");
      }
      return group;
    } else if (skip("\"")) {
      String phrase = until('"', false);
      return terms(
          field,
          WordSequence.of(phrase, skip("~") ? Math.min(number(), MOST_SLOP) : defaults.slop()));
    } else if (skip("/")) {
      return new TextQuery.Matches(field, until('/', true));
    } else if (isAt("[{")) {
      return range(field);
    }
    for (String operator : List.of(">=", "<=", ">", "<")) {
      if (skip(operator)) {
        return new TextQuery.Bound(field, operator, bound());
      }
    }
    int start = at;
    String term = nonEmpty(term(""));
    if (term.equals("*") || "_exists_".equals(field)) {
      return new TextQuery.Exists(term.equals("*") ? field : term);
    } else if (Wildcard.isIn(text.substring(start, at))) {
      return terms(field, WordSequence.withWildcards(term));
    }
    int edits = defaults.edits();
    if (skip("~")) {
      edits = isAt("0123456789") ? Math.min(number(), 2) : Word.AUTO;
    }
    return terms(field, WordSequence.fuzzy(term, edits, defaults.exactPrefix()));
  }

  private static TextQuery terms(@Nullable String field, WordSequence words) {
    return new TextQuery.Terms(field, List.of(words), 1);
  }

  private TextQuery range(@Nullable String field) {
    String fromLow = text.charAt(at++) == '[' ? ">=" : ">";
    String low = bound();
    if (!skipSpaces() || !keyword("TO")) {
      throw mistake("a range is written [low TO high]");
    }
    String high = bound();
    if (!skipSpaces() || !isAt("]}")) {
      throw mistake("a range is never closed");
    }
    String toHigh = text.charAt(at++) == ']' ? "<=" : "<";
    return TextQuery.Clauses.all(
        List.of(
            low.equals("*")
                ? new TextQuery.Exists(field)
                : new TextQuery.Bound(field, fromLow, low),
            high.equals("*")
                ? new TextQuery.Exists(field)
                : new TextQuery.Bound(field, toHigh, high)));
  }

  private String bound() {
    skipSpaces();
    return skip("\"") ? until('"', false) : nonEmpty(term("]}"));
  }

  /**
   * The text up to a space, a sign of the syntax or one of {@code ends}, without its backslashes.
   */
  private String term(String ends) {
    var term = new StringBuilder();
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && !isAt("()\"^~")
        && !isAt(ends)) {
      at += isAt("\\") && at + 1 < text.length() ? 1 : 0;
      term.append(text.charAt(at++));
    }
    return term.toString();
  }

  private String until(char end, boolean keepsBackslashes) {
    var inside = new StringBuilder();
    while (!skip(String.valueOf(end))) {
      if (isAt("\\")) {
        inside.append(keepsBackslashes ? "\\" : "");
        at++;
      }
      if (at >= text.length()) {
        throw mistake("a '" + end + "' is never closed");
      }
      inside.append(text.charAt(at++));
    }
    return inside.toString();
  }

  /** The whole part of a number. */
  private int number() {
    int start = at;
    while (isAt("0123456789.")) {
      at++;
    }
    Number number = Numbers.parse(text.substring(start, at));
    if (number == null) {
      throw mistake("expected a number");
    }
    return (int) number.doubleValue();
  }

  private String nonEmpty(String term) {
    if (term.isEmpty()) {
      throw mistake("expected a term");
    }
    return term;
  }

  private boolean keyword(String word) {
    int end = at + word.length();
    return (end >= text.length()
            || Character.isWhitespace(text.charAt(end))
            || "(\"".indexOf(text.charAt(end)) >= 0)
        && skip(word);
  }

  private boolean skip(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  /** Whether anything is left. */
  private boolean skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }

  private boolean isAt(String characters) {
    return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
  }

  private PplException mistake(String what) {
    return PplException.semantic("in the query string, at character " + (at + 1) + ": " + what)
        .withHint("a backslash or double quotes make a sign plain text");
  }
}
