package io.pplflink.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Fields;
import io.pplflink.internal.syntax.Join;
import io.pplflink.internal.syntax.Search;
import io.pplflink.internal.syntax.Stats;
import io.pplflink.internal.syntax.Term;
import io.pplflink.internal.syntax.Top;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "1 + 2 * 3 => (+ 1 (* 2 3))",
        "a - -1 => (- a -1)",
        "-9223372036854775808 => -9223372036854775808",
        "not a = 1 and b or c => (or (and (not (= a 1)) b) c)",
        "a or b or c => (or a b c)",
        "a not in (1, 2) => (not (in a 1 2))",
        "a between 1 and 2 + 1 and b => (and (between a 1 (+ 2 1)) b)",
        "a <> b == c => (= (!= a b) c)",
        "a is not null => (isnotnull a)",
        "a LIKE 'x%' => (like a x%)",
        "case(a, 1 else 2) => (case a 1 2)",
        "position('a' in b) => (position a b)",
        "extract(YEAR from t) => (extract YEAR t)",
        "where + by * from => (+ where (* by from))",
        "`user id`.`a``b` + größe => (+ user id.a`b größe)",
        "日本語 + x\u0301² + \uD835\uDC00 => (+ (+ 日本語 x\u0301²) \uD835\uDC00)",
        "t.$date + items{}.sku => (+ t.$date items{}.sku)",
        "'it''s' + \"\\d\\\"\" => (+ it's \\d\")",
      })
  void readsExpressions(String text, String tree) {
    assertThat(show(QueryParser.parseExpression(text))).isEqualTo(tree);
  }

  @Test
  void aSpaceEndsAPattern() {
    Fields fields = (Fields) last("source=logs | fields a* b, *_x user-agent a.* *");
    assertThat(fields.items())
        .extracting(item -> ((Fields.Listed) item).name().text())
        .containsExactly("a*", "b", "*_x", "user-agent", "a.*", "*");
  }

  @Test
  void keywordsCanBeFieldsInLists() {
    Top top = (Top) last("source=logs | top 2 showcount=false source by by");
    assertThat(top.fields()).extracting(Name::text).containsExactly("source");
    assertThat(top.by()).extracting(Name::text).containsExactly("by");
  }

  @Test
  void theLastNameOfAJoinIsItsSource() {
    Join join = (Join) last("source=logs | join type=left a b my-table* as t");
    assertThat(join.fields()).extracting(Name::text).containsExactly("a", "b");
    assertThat(join.right().sources()).extracting(Name::text).containsExactly("my-table*");
    assertThat(join.right().alias()).isEqualTo("t");
  }

  @Test
  void searchTermsStandOnBothSidesOfTheSource() {
    Search search =
        (Search) last("search error a=1 OR b=2 source=logs, more source=syslog // comment");
    assertThat(search.source().sources()).extracting(Name::text).containsExactly("logs", "more");
    assertThat(search.terms())
        .extracting(term -> term.getClass().getSimpleName())
        .containsExactly("Words", "Joined", "Test");
  }

  @Test
  void anAggregateIsNamedAsItWasWritten() {
    Stats stats =
        (Stats) last("source=logs | stats count(), take(a, 5) avg(b) as m by span(ts, 1m), host");
    assertThat(stats.aggregates())
        .extracting(Term::name)
        .containsExactly("count()", "take(a, 5)", "m");
    assertThat(stats.keys()).extracting(Term::name).containsExactly("span(ts,1m)", "host");
  }

  @Test
  void anErrorPointsAtTheMistakeAndSuggestsAFix() {
    String query = "source=logs\n| eval a = '😀' | stat count()";
    assertThat(
            catchThrowableOfType(PplException.class, () -> QueryParser.parse(query)).render(query))
        .isEqualTo(
            """
            error: unknown command 'stat'
              | eval a = '😀' | stat count()
                               ^^^^
              hint: did you mean 'stats'?""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "source=logs | where (a = 1 => a bracket is still open",
        "source=logs | where a = 'x => this quote is never closed",
        "source=logs | dedup a keepemty=true => did you mean 'keepempty'?",
        "source=logs | stats count() by user-agent => backticks",
        "source=logs | sort a b => put a comma",
        "source=logs | kmeans => needs an OpenSearch cluster or a model",
        "logs | head 1 => a query starts with its source",
        "source=logs | => ends too early",
      })
  void mistakesAreNamed(String query, String message) {
    assertThatThrownBy(() -> QueryParser.parse(query))
        .isInstanceOf(PplException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "not ", "- ", "1 * ", "f(", "a.", "[source=a | where "})
  void deepNestingIsRefusedRatherThanOverflowingTheStack(String opener) {
    assertThatThrownBy(() -> QueryParser.parse("source=a | where " + opener.repeat(20_000) + "1"))
        .hasMessageContaining("nested deeper than the limit of 200");
  }

  @Test
  void aLongListOfAlternativesIsNotNesting() {
    Expression.Call any =
        (Expression.Call) QueryParser.parseExpression("a = -1 or ".repeat(2_000) + "b");
    assertThat(any.arguments()).hasSize(2_001);
  }

  private static Command last(String query) {
    List<Command> commands = QueryParser.parse(query).query().commands();
    return commands.get(commands.size() - 1);
  }

  private static String show(Expression expression) {
    if (expression instanceof Expression.Call call) {
      return call.arguments().stream()
          .map(QueryParserTest::show)
          .collect(Collectors.joining(" ", "(" + call.name() + " ", ")"));
    }
    return expression instanceof Name name
        ? name.text()
        : String.valueOf(((Expression.Literal) expression).value());
  }
}
