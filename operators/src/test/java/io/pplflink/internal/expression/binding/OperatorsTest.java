package io.pplflink.internal.expression.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.value.JsonOutput;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatorsTest {
  private final Expressions expressions =
      new Expressions(
          Map.of(
              "n",
              BasicType.INT,
              "s",
              BasicType.STRING,
              "t",
              BasicType.TIMESTAMP,
              "addr",
              BasicType.IP));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      null or true                 | {}                                | true
      null or false                | {}                                | null
      null and false               | {}                                | false
      not x                        | {}                                | null
      true xor x                   | {'x': 'true'}                     | false
      7 / 2                        | {}                                | 3
      -7 / 2                       | {}                                | -3
      7f / 2                       | {}                                | 3.5
      7.0d / 2                     | {}                                | 3.5
      -x % 2                       | {'x': 7}                          | -1
      x / 0                        | {'x': 1.5}                        | null
      n * n                        | {'n': 2000000000}                 | 4000000000000000000
      x + 1                        | {'x': '2'}                        | 3.0
      x + y                        | {'x': '2', 'y': '3'}              | "23"
      x + 1                        | {'x': 9007199254740992}           | 9007199254740993
      x + 90m                      | {'x': '2026-03-01T10:00:00Z'}     | "2026-03-01 11:30:00"
      x = 9007199254740993         | {'x': '9007199254740993'}         | true
      x = 9007199254740993         | {'x': 9007199254740992.0}         | false
      x = 7                        | {'x': '007'}                      | true
      x = '7'                      | {'x': '007'}                      | false
      x = '200'                    | {'x': 200.0}                      | true
      x != '200'                   | {'x': '200.0'}                    | false
      s = '200'                    | {'s': '200.0'}                    | false
      s < '9'                      | {'s': '10'}                       | true
      x < '9'                      | {'x': '10'}                       | false
      x = 'a'                      | {'x': 1}                          | false
      500 <= x                     | {'x': 503}                        | true
      x = y                        | {}                                | null
      x.b = 6                      | {'x': [{'b': 5}, {'b': 6}]}       | true
      x = 6                        | {'x': []}                         | false
      x = y                        | {'x': [1, 2], 'y': [1, 3]}        | false
      x between 2 and 4            | {'x': [1, 5]}                     | false
      x between 2 and 4            | {'x': [1, 4]}                     | true
      x between y and 4            | {'x': 5}                          | false
      x in (1, 2)                  | {'x': '2'}                        | true
      x in ('a', 'b')              | {'x': ['c', 'b']}                 | true
      x in ('1', 'b')              | {'x': '1.0'}                      | true
      x in (1, null)               | {'x': 2}                          | null
      x not in (1, 2)              | {'x': 3}                          | true
      x >= '2026-03-01 10:00:30'   | {'x': 1772359230000}              | true
      x >= '2026-03-01 10:00:30'   | {'x': '2026-03-01T11:00+01:00'}   | false
      t = date '2026-03-01'        | {'t': '2026-03-01 00:00'}         | true
      coalesce(x, t) = y           | {'t': 0, 'y': '1970-01-01'}       | true
      time(t) < '10:30'            | {'t': '2026-03-01 09:00'}         | true
      addr < '10.0.0.10'           | {'addr': '10.0.0.9'}              | true
      cast(x as int)               | {'x': -1.9}                       | -1
      cast(x as bigint)            | {'x': '9007199254740993'}         | 9007199254740993
      cast(x as boolean)           | {'x': 2}                          | true
      cast(x as string)            | {'x': {'a': [1]}}                 | "{\\"a\\":[1]}"
      if(x, 1, 2.5)                | {'x': true}                       | 1.0
      if(x, 1, 'no')               | {'x': true}                       | "1"
      coalesce(x, 'none')          | {'x': 1}                          | 1
      nullif(x, 0)                 | {'x': 'text'}                     | "text"
      ismissing(x)                 | {'x': null}                       | false
      ismissing(n)                 | {}                                | true
      """)
  void valueIsAsDocumented(String expression, String record, String json) {
    assertThat(JsonOutput.PLAIN.text(expressions.evaluate(expression, record))).isEqualTo(json);
    assertThat(expressions.errors()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      x + 1                    | {'x': 9223372036854775807}  | out of range
      x / -1                   | {'x': -9223372036854775808} | out of range
      x * 10                   | {'x': 1e308}                | out of range
      x + interval 9000 year   | {'x': '2026-03-01'}         | out of range
      'oops' * 2               | {}                          | needs a number, got "oops"
      x > 100                  | {'x': 'oops'}               | needs a number
      x in (1, 2, 3)           | {'x': 'oops'}               | needs a number
      x > '2026-03-01'         | {'x': 'oops'}               | needs a time
      x and true               | {'x': 1}                    | needs true or false
      cast(x as tinyint)       | {'x': 300}                  | fits tinyint
      """)
  void valueThatDoesNotFitIsNullAndIsReportedOnce(String expression, String record, String report) {
    assertThat(expressions.evaluate(expression, record)).isNull();
    assertThat(expressions.errors()).singleElement().asString().contains(report);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      1 + (true * 2)         | true * 2       | does not work on boolean and int
      t - t                  | t - t          | timestampdiff
      n = true               | n = true       | cannot compare int with boolean
      x or n                 | n              | must be true or false
      cast(t as int)         | cast(t as int) | cannot cast timestamp to int
      cast(x as integr)      | integr         | did you mean 'integer'
      t + interval 1 dya     | dya            | did you mean 'day'
      """)
  void staticMistakeIsShownWhereItIs(String expression, String culprit, String message) {
    PplException error =
        catchThrowableOfType(PplException.class, () -> expressions.bind(expression));
    assertThat(error).hasMessageContaining(message);
    Span span = error.span().orElseThrow();
    assertThat(expression.substring(span.start(), span.end())).isEqualTo(culprit);
  }

  @Test
  void fastComparisonsWithAConstantAgreeWithTheGeneralOnes() {
    for (String value :
        List.of(
            "7", "7.0", "'7'", "'007'", "8", "'a'", "'b'", "true", "null", "[6, 7]", "['a']",
            "{}")) {
      String record = "{'x': " + value + ", 'n': 7, 's': 'a'}";
      for (String relation : List.of(" = ", " != ", " < ", " <= ", " > ", " >= ")) {
        assertThat(expressions.evaluate("x" + relation + "7", record))
            .isEqualTo(expressions.evaluate("x" + relation + "n", record));
        assertThat(expressions.evaluate("'a'" + relation + "x", record))
            .isEqualTo(expressions.evaluate("s" + relation + "x", record));
      }
      assertThat(expressions.evaluate("x in (7)", record))
          .isEqualTo(expressions.evaluate("x = n", record));
      assertThat(expressions.evaluate("x in ('a')", record))
          .isEqualTo(expressions.evaluate("x = s", record));
    }
  }

  @Test
  void constantsAreFolded() {
    assertThat(expressions.bind("upper('a') + tostring(1 + 2)")).isEqualTo(Constant.of("A3"));
    assertThat(expressions.bind("rand()")).isNotInstanceOf(Constant.class);
  }

  @Test
  void branchThatIsNotTakenIsNotEvaluated() {
    assertThat(expressions.evaluate("if(x = 'oops', 0, x * 2)", "{'x': 'oops'}")).isEqualTo(0L);
    assertThat(expressions.errors()).isEmpty();
  }

  @Test
  void longListsNeedNoDeepStack() {
    String terms =
        IntStream.range(0, 5_000).mapToObj(i -> "x = " + i).collect(Collectors.joining(" or "));
    assertThat(expressions.evaluate(terms, "{'x': 4999}")).isEqualTo(true);
    String items =
        IntStream.range(0, 5_000)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", "x in (", ")"));
    assertThat(expressions.evaluate(items, "{'x': '4999'}")).isEqualTo(true);
  }
}
