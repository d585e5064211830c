package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.TestQueries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever is typed either runs or is refused with a {@link PplException}. {@code -Dqueries=N}
 * tries more.
 */
class AnyQueryTest {
  private static final List<String> WORDS =
      List.of(
          "a",
          "b.c",
          "*",
          "a*",
          "(",
          ")",
          "[",
          "]",
          ",",
          "=",
          "-",
          "0",
          "-1",
          "1.5",
          "99999999999999999999",
          "'x'",
          "''",
          "null",
          "true",
          "1d",
          "0s",
          "by",
          "as",
          "@timestamp",
          "``",
          "row(1)",
          "array()");

  @Test
  void commandsInAnyOrderAndWithTypingMistakesNeverCrash(@TempDir Path folder) {
    String records =
        """
        {"@timestamp": 1772359270, "a": 1, "b": 2.5, "c": "x", "d": null, "k": 1, "doc": "{\\"a\\":[1,{}]}", "items": [{"sku": 1}, 2]}
        {"@timestamp": "2026-03-01 10:00:00", "a": "x", "b": {"c": [1, null]}, "c": [], "k": "1", "x_a": true}
        {"@timestamp": "soon", "a": [1e308, -1e308], "b": -9223372036854775808, "c": 1e-320, "k": null}
        {}
        """;
    var queries =
        new TestQueries(folder)
            .source("logs", records)
            .source("other", Map.of("k", "int"), records);
    List<String> commands =
        NoMapTest.commands().stream().filter(command -> !command.contains("gap=")).toList();
    var random = new Random(7);
    Map<String, String> crashes = new TreeMap<>();
    int ran = 0;
    for (int i = 0; i < Integer.getInteger("queries", 2000); i++) {
      String query =
          Stream.generate(() -> mistyped(commands.get(random.nextInt(commands.size())), random))
              .limit(1 + random.nextInt(4))
              .collect(Collectors.joining(" | ", "source=logs | ", ""));
      try {
        queries.run(query);
        ran++;
      } catch (PplException refused) {
        assertThat(refused.render(query)).as(query).startsWith("error: ");
      } catch (RuntimeException crash) {
        crashes.putIfAbsent(
            Stream.of(crash.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith("io.pplflink"))
                    .findFirst()
                + " "
                + crash.getClass().getSimpleName(),
            query);
      }
    }
    assertThat(crashes).isEmpty();
    assertThat(ran).isGreaterThan(500);
  }

  private static String mistyped(String command, Random random) {
    List<String> words = new ArrayList<>(List.of(command.split(" |(?<=[(=])|(?=[),])")));
    int place = random.nextInt(words.size());
    switch (random.nextInt(9)) {
      case 0 -> words.remove(place);
      case 1, 2 -> words.set(place, WORDS.get(random.nextInt(WORDS.size())));
      case 3 -> words.add(place, WORDS.get(random.nextInt(WORDS.size())));
      default -> {
        return command;
      }
    }
    return String.join(" ", words);
  }
}
