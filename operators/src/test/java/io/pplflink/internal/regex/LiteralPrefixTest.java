package io.pplflink.internal.regex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LiteralPrefixTest {
  private static final List<String> PARTS =
      List.of(
          "a", "b", "ab", " ", "😀", "?", "*", "+", "{0}", "{0,1}", "|", "(?i)", "(?x)", "(b)",
          "\\Q\\E", "\\Qb\\E", ".", "[ab]", "$");
  private final Random random = new Random(1);

  @Test
  void everyTextThatMatchesHoldsThePrefix() {
    int withPrefix = 0;
    for (int trial = 0; trial < 100_000; trial++) {
      String pattern = some(PARTS);
      String text = some(List.of("a", "b", "A", " ", "😀"));
      if (finds(pattern, text)) {
        assertThat(text).as(pattern).contains(LiteralPrefix.of(pattern));
        withPrefix += LiteralPrefix.of(pattern).isEmpty() ? 0 : 1;
      }
    }
    assertThat(withPrefix).isGreaterThan(500);
  }

  private static boolean finds(String pattern, String text) {
    try {
      return Pattern.compile(pattern).matcher(text).find();
    } catch (PatternSyntaxException e) {
      return false;
    }
  }

  private String some(List<String> parts) {
    return random
        .ints(random.nextInt(6), 0, parts.size())
        .mapToObj(parts::get)
        .collect(Collectors.joining());
  }
}
