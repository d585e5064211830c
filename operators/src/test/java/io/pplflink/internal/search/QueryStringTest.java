package io.pplflink.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.search.TextQuery.Clauses;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class QueryStringTest {
  private static final QueryString.Defaults DEFAULTS =
      new QueryString.Defaults(false, 0, 0, 0, terms -> 0);
  private static final List<String> WORDS = List.of("a", "b", "c", "d");

  private final Random random = new Random(16);

  /** A query, and whether it holds for a set of words. */
  private record Case(String text, Predicate<Set<String>> holds) {}

  @Test
  void aBracketedQueryMeansWhatItsOperatorsSay() {
    for (int i = 0; i < 3000; i++) {
      Case query = randomQuery(3);
      Set<String> words =
          WORDS.stream().filter(word -> random.nextBoolean()).collect(Collectors.toSet());
      assertThat(holds(QueryString.parse(query.text(), DEFAULTS), String.join(" ", words)))
          .as(query.text() + " in " + words)
          .isEqualTo(query.holds().test(words));
    }
  }

  @Test
  void anyTextIsAQueryOrAnErrorThatSaysWhere() {
    List<String> parts =
        List.of(
            "a ",
            "f:",
            "(",
            ")",
            "\"",
            "\\",
            "/",
            "[",
            " TO ",
            "}",
            " AND ",
            "||",
            "-",
            "~",
            "^",
            "2",
            "*",
            ">=",
            "_exists_:");
    int parsed = 0;
    for (int i = 0; i < 50_000; i++) {
      String text =
          random
              .ints(1 + random.nextInt(8), 0, parts.size())
              .mapToObj(parts::get)
              .collect(Collectors.joining());
      try {
        parsed += QueryString.parse(text, DEFAULTS) instanceof Clauses ? 1 : 0;
      } catch (PplException e) {
        assertThat(e).hasMessageContaining("at character");
      }
    }
    assertThat(parsed).isBetween(2000, 30_000);
  }

  @Test
  void aQueryPastTheLimitsIsRefused() {
    assertThatThrownBy(() -> QueryString.parse("(".repeat(5000), DEFAULTS))
        .hasMessageContaining("deeper than 50");
    assertThatThrownBy(() -> QueryString.parse("a ".repeat(5001), DEFAULTS))
        .hasMessageContaining("10000 characters");
  }

  private Case randomQuery(int depth) {
    if (depth == 0) {
      String word = WORDS.get(random.nextInt(WORDS.size()));
      return new Case(
          List.of(word, "f:" + word, '"' + word + "\"^2").get(random.nextInt(3)),
          words -> words.contains(word));
    }
    Case x = randomQuery(random.nextInt(depth));
    Case y = randomQuery(depth - 1);
    return switch (random.nextInt(6)) {
      case 0 -> new Case("(" + x.text() + " AND " + y.text() + ")", x.holds().and(y.holds()));
      case 1 -> new Case("(+" + x.text() + " +" + y.text() + ")", x.holds().and(y.holds()));
      case 2 -> new Case("(" + x.text() + " || " + y.text() + ")", x.holds().or(y.holds()));
      case 3 -> new Case("(" + x.text() + " " + y.text() + ")", x.holds().or(y.holds()));
      case 4 -> new Case("(" + x.text() + " -" + y.text() + ")", x.holds().and(y.holds().negate()));
      default -> new Case("(NOT " + x.text() + ")", x.holds().negate());
    };
  }

  private static boolean holds(TextQuery query, String text) {
    if (query instanceof Clauses clauses) {
      return clauses.required().stream().allMatch(part -> holds(part, text))
          && clauses.forbidden().stream().noneMatch(part -> holds(part, text))
          && clauses.optional().stream().filter(part -> holds(part, text)).count()
              >= clauses.optionalNeeded();
    }
    return ((TextQuery.Terms) query).terms().get(0).isIn(text);
  }
}
