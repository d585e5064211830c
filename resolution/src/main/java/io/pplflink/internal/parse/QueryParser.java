package io.pplflink.internal.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.grammar.PplLexer;
import io.pplflink.internal.grammar.PplParser;
import io.pplflink.internal.grammar.PplParser.ScriptContext;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Script;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.jspecify.annotations.Nullable;

/**
 * Turns query text into a syntax tree, or fails with a {@link PplException} that points at the
 * mistake.
 */
public final class QueryParser {
  /**
   * Bounds on a query.
   *
   * @param bytes the size of its text
   * @param nesting the depth of its brackets and expressions
   */
  public record Bounds(int bytes, int nesting) implements Serializable {
    public static final Bounds DEFAULT = new Bounds(1 << 20, 200);
  }

  private QueryParser() {}

  public static Script parse(String query) {
    return parse(query, Bounds.DEFAULT, Map.of(), Set.of());
  }

  /**
   * Each {@code :name} becomes a literal with the value of that parameter. The name of a source may
   * qualify a field, even if it has dashes.
   */
  public static Script parse(
      String query, Bounds bounds, Map<String, @Nullable Object> parameters, Set<String> sources) {
    var text = new QueryText(query, bounds.nesting(), parameters);
    ScriptContext script = parser(text, bounds, sources).script();
    return new Script(
        script.statement().stream()
            .map(statement -> StatementReader.read(statement, text))
            .toList(),
        script.pipeline() == null ? null : new CommandReader(text).pipeline(script.pipeline()),
        script.explain() != null);
  }

  public static Expression parseExpression(String expression) {
    var text = new QueryText(expression, Bounds.DEFAULT.nesting(), Map.of());
    return new CommandReader(text)
        .expression(parser(text, Bounds.DEFAULT, Set.of()).wholeExpression().expression());
  }

  /** Does ahead of time what takes most of the time of the first parse. */
  public static void loadAhead() {
    var text = new QueryText("", Bounds.DEFAULT.nesting(), Map.of());
    var unused = List.of(PplLexer._ATN, PplParser._ATN, new CommandReader(text));
  }

  /** The words that can start a command, as the grammar has them. */
  public static List<String> commands() {
    ATN grammar = PplParser._ATN;
    return grammar.nextTokens(grammar.ruleToStartState[PplParser.RULE_command]).toList().stream()
        .map(type -> PplParser.VOCABULARY.getLiteralName(type).replace("'", ""))
        .toList();
  }

  private static PplParser parser(QueryText text, Bounds bounds, Set<String> sources) {
    if (text.query().length() > bounds.bytes()
        || text.query().getBytes(UTF_8).length > bounds.bytes()) {
      throw PplException.semantic(
              "the query is longer than the limit of " + bounds.bytes() + " bytes")
          .withHint("the configuration can raise limits.query_bytes");
    }
    CommonTokenStream tokens = tokens(text.query());
    String masked = DashedSources.masked(text, tokens.getTokens(), sources);
    tokens = masked.equals(text.query()) ? tokens : tokens(masked);
    checkNesting(tokens.getTokens(), text);
    var parser = new ChainBoundParser(tokens, text);
    parser.removeErrorListeners();
    parser.setErrorHandler(new SyntaxErrors(text));
    return parser;
  }

  private static CommonTokenStream tokens(String query) {
    var tokens = new CommonTokenStream(new PplLexer(CharStreams.fromString(query)));
    tokens.fill();
    return tokens;
  }

  /** The parser recurses on brackets and on signs, so their depth is checked before it runs. */
  private static void checkNesting(List<Token> tokens, QueryText text) {
    Deque<Integer> outerDepths = new ArrayDeque<>();
    int depth = 0;
    for (Token token : tokens) {
      switch (token.getText().toLowerCase(Locale.ROOT)) {
        case "(", "[" -> outerDepths.push(depth++);
        case ")", "]" -> depth = outerDepths.isEmpty() ? 0 : outerDepths.pop();
        case "-", "+", "!", "not", "interval", "<" -> depth++;
        case ",", "|", "and", "or" ->
            depth = outerDepths.isEmpty() ? 0 : outerDepths.getFirst() + 1;
        default -> {}
      }
      text.checkDepth(depth, text.span(token));
    }
  }
}
