package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.grammar.PplLexer;
import io.pplflink.internal.schema.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.jspecify.annotations.Nullable;

/** Stops the parser at its first mistake, and says what the mistake is. */
final class SyntaxErrors extends DefaultErrorStrategy {
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "ad",
          "eventstats avg(x), stddev_pop(x) lets a later 'where' keep the outliers",
          "ml",
          "eventstats and trendline give baselines to compare rows with",
          "kmeans",
          "bin groups numbers, and patterns groups messages",
          "graphlookup",
          "one join for each hop follows links to a fixed depth",
          "describe",
          "the command 'ppl fields' lists a source's fields",
          "show",
          "the sources are those of the configuration",
          "rest",
          "save the answer to a file, and query that");

  private final QueryText text;

  SyntaxErrors(QueryText text) {
    this.text = text;
  }

  @Override
  public void reportError(Parser parser, RecognitionException error) {
    throw mistake(parser, error.getOffendingToken());
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw mistake(parser, parser.getCurrentToken());
  }

  @Override
  public void sync(Parser parser) {}

  private PplException mistake(Parser parser, Token token) {
    TokenStream tokens = parser.getTokenStream();
    int first = token.getTokenIndex();
    while (first > 0 && !List.of("|", "[").contains(tokens.get(first - 1).getText())) {
      first--;
    }
    Token head = tokens.get(first);
    List<String> commands = QueryParser.commands();
    boolean mayBeSearch = first == 0 || tokens.get(first - 1).getText().equals("[");
    if (token.getType() == PplLexer.UNEXPECTED || token.getText().equals("^")) {
      return strayCharacter(token);
    } else if (UNSUPPORTED.containsKey(QueryText.keyword(head))) {
      return PplException.semantic(
              text.span(head),
              "'"
                  + head.getText()
                  + "' needs an OpenSearch cluster or a model, and there is none here")
          .withHint(UNSUPPORTED.get(QueryText.keyword(head)));
    } else if (!mayBeSearch
        && head.getType() != Token.EOF
        && !commands.contains(QueryText.keyword(head))) {
      return PplException.syntax(text.span(head), "unknown command '" + head.getText() + "'")
          .withHint(Suggestions.hint(head.getText(), commands));
    }
    String found =
        token.getType() == Token.EOF
            ? "the query ends too early"
            : "unexpected '" + token.getText() + "'";
    return PplException.syntax(text.span(token), found).withHint(hint(tokens, token, first));
  }

  private PplException strayCharacter(Token token) {
    return "'\"`".contains(token.getText())
        ? PplException.syntax(text.span(token), "this quote is never closed")
        : PplException.syntax(text.span(token), "unexpected '" + token.getText() + "'")
            .withHint("put text in quotes, and an unusual name in `backticks`");
  }

  private @Nullable String hint(TokenStream tokens, Token token, int commandStart) {
    long open =
        IntStream.range(0, token.getTokenIndex())
            .mapToObj(i -> tokens.get(i).getText())
            .mapToInt(
                sign ->
                    sign.equals("(") || sign.equals("[")
                        ? 1
                        : sign.equals(")") || sign.equals("]") ? -1 : 0)
            .sum();
    if (List.of("create", "drop").contains(QueryText.keyword(tokens.get(0))) && commandStart == 0) {
      return "as in: CREATE TYPE Address (street string, zip int); DROP TYPE Address";
    } else if (commandStart == 0
        && !text.query().toLowerCase(Locale.ROOT).matches("(?s).*(source|index)\\s*=.*")) {
      return "a query starts with its source, as in: source=logs | head 5";
    } else if (open > 0 && token.getType() == Token.EOF) {
      return "a bracket is still open";
    } else if (token.getText().equals("-")
        && token.getStartIndex()
            == tokens.get(Math.max(0, token.getTokenIndex() - 1)).getStopIndex() + 1) {
      return "a name with a dash goes in `backticks`";
    }
    return null;
  }
}
