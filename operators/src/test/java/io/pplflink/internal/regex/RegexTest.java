package io.pplflink.internal.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.expression.binding.Expressions;
import io.pplflink.internal.row.Limits;
import java.util.List;
import org.junit.jupiter.api.Test;

class RegexTest {
  private static final Limits SMALL =
      new Limits(1 << 20, 10, 10, 10, 100_000, Limits.DEFAULT.query());

  @Test
  void groupMayHaveAnyName() {
    Regex regex = compile("(?<http.status_code>\\d+) (?P<größe>\\w) \\k<größe>");
    assertThat(regex.groupNames()).containsExactly("http.status_code", "größe");
    assertThat(regex.find("x 200 a a", 1)).containsExactly(List.of("200", "a"));
  }

  @Test
  void whatOnlyLooksLikeANamedGroupIsLeftAlone() {
    assertThat(compile("(?<=a)(?<!b>)[](?<x>]\\(?<y>\\Q(?<z>\\E").groupNames()).isEmpty();
  }

  @Test
  void nameOfSeveralGroupsIsTheOneThatMatched() {
    assertThat(compile("a(?<n>\\d)|b(?<n>\\d)").find("a1 b2 a3", 2))
        .containsExactly(List.of("1"), List.of("2"));
  }

  @Test
  void replacementNamesGroups() {
    assertThat(compile("(?<k>\\w)=(\\d)").replace("a=1 b=2", "$2:${k}\\$10", 1, 1))
        .isEqualTo("1:a$10 b=2");
  }

  @Test
  void runawayMatchIsGivenUpAndTheNextOneWorks() {
    Regex regex = compile("(.*a){20}b");
    assertThatThrownBy(() -> regex.isFoundIn("a".repeat(50)))
        .isInstanceOf(Regex.TooMuchWork.class)
        .hasMessageContaining("100000 steps");
    assertThat(regex.isFoundIn("b")).isFalse();
  }

  @Test
  void matchThatOverflowsTheStackIsGivenUp() {
    Regex regex = Regex.compile("(a|bc)*", Limits.DEFAULT);
    assertThatThrownBy(() -> regex.matchWhole("a".repeat(1_000_000)))
        .isInstanceOf(Regex.TooMuchWork.class);
  }

  @Test
  void functionReportsARunawayMatchAndGivesNull() {
    var expressions = new Expressions().with(SMALL);
    assertThat(expressions.evaluate("x regexp '(.*a){20}b'", "{'x': '" + "a".repeat(50) + "'}"))
        .isNull();
    assertThat(expressions.errors()).singleElement().asString().contains("100000 steps");
  }

  @Test
  void likeHasTheSameLimit() {
    var expressions = new Expressions().with(SMALL);
    assertThat(
            expressions.evaluate(
                "x like '%' + left(x, 500) + 'b'", "{'x': '" + "a".repeat(1000) + "'}"))
        .isNull();
    assertThat(expressions.errors()).singleElement().asString().contains("100000 steps");
  }

  private static Regex compile(String pattern) {
    return Regex.compile(pattern, SMALL);
  }
}
