package io.pplflink.internal.function.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.binding.Expressions;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.value.Values;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionsTest {
  private final Expressions expressions = new Expressions(Map.of("t", BasicType.TIMESTAMP));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      upper(x)                                        | {}                          | null
      concat('a', x)                                  | {'x': null}                 | null
      concat_ws('-', 'a', x, 'b')                     | {}                          | a-b
      length(x)                                       | {'x': 200.5}                | 5
      substring(x, 2, 1)                              | {'x': 'a😀b'}               | 😀
      substring('abc', -2)                            | {}                          | bc
      concat('[', substring('abc', 9), right('abc', 9), ']') | {}                   | [abc]
      locate('b', x)                                  | {'x': '😀b'}                | 2
      x like '100\\%'                                 | {'x': '1000'}               | false
      x like 'a%b_c%'                                 | {'x': 'a.b.b😀c'}           | true
      x like 'a.c'                                    | {'x': 'abc'}                | false
      x like 'err%'                                   | {'x': ['ok', 'ERROR']}      | true
      x regexp y                                      | {'x': 'abc', 'y': '^a'}     | true
      replace('a-b', '(.)-(.)', '\\2$1 costs $')      | {}                          | ba costs $
      abs(x)                                          | {'x': '-2'}                 | 2.0
      round(1.005, 2)                                 | {}                          | 1.01
      round(-25, -1)                                  | {}                          | -30
      log2(536870912)                                 | {}                          | 29.0
      max(x, 2, y)                                    | {'x': '10'}                 | 10
      tostring(-90061, 'duration')                    | {}                          | -25:01:01
      typeof(x)                                       | {'x': [1]}                  | ARRAY
      cidrmatch(x, '10.1.2.3/16')                     | {'x': '::ffff:10.1.9.9'}    | true
      cidrmatch(x, 'fd00::/8')                        | {'x': '10.1.9.9'}           | false
      mvjoin(x, '+')                                  | {'x': 'lone'}               | lone
      mvindex(x, 5)                                   | {'x': [1]}                  | null
      mvindex(x, -9, 9)                               | {'x': [1, 2]}               | [1,2]
      transform(x, e -> e.n * k)                      | {'x': [{'n': 2}], 'k': 5}   | [10]
      transform(x, x -> filter(x, e -> e > k))        | {'x': [[1, 7]], 'k': 5}     | [[7]]
      transform(x, a -> transform(x, b -> a * b))     | {'x': [1, 2]}               | [[1,2],[2,4]]
      mvmap(mvindex(x, 1, 2), x * 2)                  | {'x': [1, 2, 3]}            | [4,6]
      json_extract(x, '$.user.name')                  | {'x': {'user': {'name': 7}}} | 7
      json_extract('{"a": 1}', 'b', 'a')              | {}                          | [null,1]
      json_set('{"a": 1}', 'a.b', 2, 'c.d', 3)        | {}                          | {"a":1}
      json_set('{"a": [{}, {}]}', 'a{}.b', null)      | {}                          | {"a":[{"b":null},{"b":null}]}
      json_delete('{"a.b": 1, "a": [1, 2]}', 'a.b', 'a{0}') | {}                    | {"a":[2]}
      adddate(x, 1)                                   | {'x': '2026-03-04 10:00'}   | 2026-03-05 10:00:00
      timestampdiff(month, '2026-01-31', '2026-02-28') | {}                         | 0
      date_format('2027-01-01', '%U %u %V %X %v %x %j %w %q %%') | {}               | 00 00 52 2026 53 2026 001 5 q %
      date_format('2026-03-12', '%D')                 | {}                          | 12th
      str_to_date('20260304 1:02 pm', '%Y%m%d %h:%i %p') | {}                       | 2026-03-04 13:02:00
      str_to_date('10:20:30.5', '%T.%f')              | {}                          | 2026-03-04 10:20:30.5
      strftime(1772619630123, '%C %g %e %5Q %6N %s %Z %:z %J') | {}                 | 20 26  4 123 123000 1772619630 UTC +00:00 %J
      sec_to_time(-0.5)                               | {}                          | 23:59:59.5
      unix_timestamp(700101000001)                    | {}                          | 1.0
      earliest('-3M+1y@M', '2026-12-01') and latest('-3M+1y@M', '2026-12-01') | {}  | true
      earliest('@w1+2h', '2026-03-02 02:00') and latest('@w1+2h', '2026-03-02 02:00') | {} | true
      latest('03/04/2026:00:00:00', '2026-03-04')     | {}                          | true
      num('1,234 ms')                                 | {}                          | 1.0
      dur2sec('1+00:00:01')                           | {}                          | 86401.0
      """)
  void edgeCaseIsAsDocumented(String expression, String record, String printed) {
    Object value = expressions.evaluate(expression, record);
    assertThat(value == null ? "null" : Values.text(value)).isEqualTo(printed);
    assertThat(expressions.errors()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      abs(x)                                   | {'x': 'oops'}               | got "oops"
      abs(x)                                   | {'x': -9223372036854775808} | abs
      upper(x)                                 | {'x': {'a': 1}}             | type text
      sqrt(-1)                                 | {}                          | out of range
      x regexp y                               | {'x': 'a', 'y': '('}        | invalid regular expression
      json_extract(x, 'a')                     | {'x': 'oops'}               | not a JSON document
      cidrmatch(x, '10.0.0.0/8')               | {'x': 'oops'}               | not an IP address
      str_to_date('30.2.2026', '%d.%m.%Y')     | {}                          | Invalid date
      convert_tz(now(), '+00:00', '+15:00')    | {}                          | no zone
      unix_timestamp(1772619630)               | {}                          | reads an epoch number
      unix_timestamp(1772359260000)            | {}                          | reads an epoch number
      adddate(now(), 9000000)                  | {}                          | out of range
      """)
  void valueThatAFunctionCannotUseIsNullAndIsReported(
      String expression, String record, String report) {
    assertThat(expressions.evaluate(expression, record)).isNull();
    assertThat(expressions.errors()).singleElement().asString().contains(report);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      uper(x)                      | did you mean 'upper'?
      upper(x, 1)                  | upper cannot take 2 arguments (write upper(text))
      abs(t)                       | argument 1 of abs must be number, not timestamp
      replace(x, '(', '')          | invalid regular expression: Unclosed group
      timestampadd(eon, 1, x)      | unknown unit 'eon'
      sha2(x, 100)                 | 224, 256, 384 or 512 bits
      cidrmatch(x, '10.0.0.0/99')  | not a block of addresses
      earliest('yesterday', x)     | not a time such as
      json_object('a')             | has no value
      json_set(x, 'a')             | has no value
      json_set(x, 'a{', 1)         | is not a path
      filter(x, (a, b) -> a)       | must be x -> ...
      abs(a -> a)                  | a lambda cannot stand here
      count(x)                     | is an aggregate function
      geoip('db', x)               | cidrmatch
      """)
  void mistakeIsFoundWhenPlanning(String expression, String message) {
    assertThatThrownBy(() -> expressions.bind(expression))
        .isInstanceOf(PplException.class)
        .hasMessageContaining(message);
  }

  @Test
  void resultTypesComeFromTheSignature() {
    assertThat(
            Stream.of(
                    "length(x)",
                    "abs(x)",
                    "abs(1.5)",
                    "round(1, x)",
                    "mvindex(split(x, ','), 0)",
                    "adddate(date(x), 1)",
                    "adddate(x, 1)")
                .map(call -> expressions.bind(call).type().label()))
        .containsExactly("int", "any", "double", "bigint", "string", "date", "timestamp");
  }

  @Test
  void lambdaNeedsTheFieldsThatItReadsButNotItsParameters() {
    assertThat(expressions.bind("filter(items, x -> x.price > limit)").needs())
        .isEqualTo(Requirement.of("items", "limit"));
  }

  @Test
  void valueThatKeepsDoublingStopsAtTheSizeOfARecord() {
    expressions.with(new Limits(1000, 10, 10, 10, 1000, Limits.DEFAULT.query()));
    for (String doubled : List.of("a + a", "concat(a, a)", "mvappend(a, a)")) {
      assertThat(
              expressions.evaluate(
                  "reduce(split(x, ''), 'a', (a, c) -> " + doubled + ")",
                  "{'x': '" + "x".repeat(64) + "'}"))
          .isNull();
    }
    assertThat(expressions.errors())
        .hasSize(3)
        .allMatch(report -> report.contains("more than one record may hold"));
  }

  @Test
  void nowIsTheClockOnAStream() {
    expressions.with(Functions.builtIn(), null);
    assertThat(expressions.bind("now()")).isNotInstanceOf(Constant.class);
    assertThat((LocalDateTime) expressions.evaluate("now()"))
        .isCloseTo(LocalDateTime.now(ZoneOffset.UTC), within(1, ChronoUnit.MINUTES));
  }

  @Test
  void ownFunctionIsAddedToACopyAndCannotFailAJob() {
    expressions.with(
        Functions.builtIn()
            .with("Size", BasicType.INT, values -> ((String) values.get(0)).length()),
        null);
    assertThat(expressions.evaluate("size(x)", "{'x': 'abc'}")).isEqualTo(3L);
    assertThat(expressions.evaluate("size(x)", "{'x': 1}")).isNull();
    assertThat(expressions.errors()).hasSize(1);
    assertThat(Functions.builtIn().names()).doesNotContain("size");
  }
}
