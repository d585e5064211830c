package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplLexer;
import io.pplflink.internal.grammar.PplParser.NameListContext;
import io.pplflink.internal.grammar.PplParser.ParameterContext;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** The text of a query: where its tokens are, and what they spell without their quotes. */
final class QueryText {
  private final String query;
  private final int deepestNesting;
  private final Map<String, @Nullable Object> parameters;
  // ANTLR counts code points and Java counts chars; null where the two agree.
  private final int @Nullable [] charIndex;

  QueryText(String query, int deepestNesting, Map<String, @Nullable Object> parameters) {
    this.parameters = parameters;
    this.query = query;
    this.deepestNesting = deepestNesting;
    charIndex =
        query.codePointCount(0, query.length()) == query.length()
            ? null
            : IntStream.rangeClosed(0, query.length())
                .filter(i -> i == query.length() || !startsInsidePair(query, i))
                .toArray();
  }

  String query() {
    return query;
  }

  void checkDepth(int depth, Span span) {
    if (depth > deepestNesting) {
      throw PplException.semantic(
              span, "the query is nested deeper than the limit of " + deepestNesting)
          .withHint("the configuration can raise limits.query_depth");
    }
  }

  Span span(Token token) {
    return span(token, token);
  }

  Span span(ParserRuleContext rule) {
    return span(rule.getStart(), rule.getStop());
  }

  Span span(Token first, Token last) {
    return new Span(
        index(first.getStartIndex()),
        index(Math.max(first.getStartIndex(), last.getStopIndex() + 1)));
  }

  /** The text as it was written. */
  String written(Span span) {
    return query.substring(span.start(), span.end());
  }

  /** What an identifier, a word or a text spells. */
  Name name(ParserRuleContext rule) {
    String written = written(span(rule));
    if (rule.getStart().getType() != PplLexer.STRING) {
      // Each dot may lead one level down.
      checkDepth((int) written.chars().filter(c -> c == '.').count(), span(rule));
    }
    return new Name(
        rule.getStart().getType() == PplLexer.STRING ? unquote(written) : withoutBackticks(written),
        span(rule));
  }

  /** The value that is bound to {@code :name}. */
  Expression.Literal parameter(ParameterContext parameter) {
    String name = name(parameter.identifier()).text();
    if (!parameters.containsKey(name)) {
      throw PplException.semantic(
              span(parameter), "no value is bound to the parameter ':" + name + "'")
          .withHint(Suggestions.hint(name, parameters.keySet()));
    }
    return new Expression.Literal(parameters.get(name), span(parameter));
  }

  /** What a string spells. */
  Name string(Token token) {
    return new Name(unquote(token.getText()), span(token));
  }

  List<Name> names(@Nullable NameListContext list) {
    return list == null ? List.of() : list.identifier().stream().map(this::name).toList();
  }

  /** A whole number, or {@code fallback} if none was written. */
  long count(@Nullable Token integer, long fallback) {
    return integer == null
        ? fallback
        : CommandOptions.count(new Name(integer.getText(), span(integer)));
  }

  long count(@Nullable TerminalNode integer, long fallback) {
    return count(integer == null ? null : integer.getSymbol(), fallback);
  }

  /** A command's first word, or a token's text, in lower case. */
  static String keyword(Token token) {
    return token.getText().toLowerCase(Locale.ROOT);
  }

  /**
   * A backslash escapes only a quote or a backslash, so that {@code '\d'} reaches a regex as it is.
   */
  private static String unquote(String quoted) {
    var text = new StringBuilder();
    int at = 1;
    while (at < quoted.length() - 1) {
      char c = quoted.charAt(at++);
      boolean escapes =
          c == quoted.charAt(0) || (c == '\\' && "'\"\\".indexOf(quoted.charAt(at)) >= 0);
      text.append(escapes ? quoted.charAt(at++) : c);
    }
    return text.toString();
  }

  private static String withoutBackticks(String written) {
    var name = new StringBuilder();
    boolean quoted = false;
    int at = 0;
    while (at < written.length()) {
      char c = written.charAt(at++);
      if (c != '`') {
        name.append(c);
      } else if (quoted && written.startsWith("`", at)) {
        name.append(written.charAt(at++));
      } else {
        quoted = !quoted;
      }
    }
    return name.toString();
  }

  private int index(int codePoint) {
    return charIndex == null ? codePoint : charIndex[codePoint];
  }

  private static boolean startsInsidePair(String text, int at) {
    return at > 0 && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at));
  }
}
