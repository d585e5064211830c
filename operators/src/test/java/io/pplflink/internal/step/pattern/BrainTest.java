package io.pplflink.internal.step.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class BrainTest {
  private final Brain brain = new Brain(5, 0.3);

  @Test
  void eachStatementGetsOneTemplate() {
    var random = new Random(3);
    List<String> users = List.of("ann", "bo", "cy", "di", "ed", "flo", "gus");
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      String user = users.get(random.nextInt(users.size()));
      lines.add(
          switch (i % 3) {
            case 0 -> "user " + user + " logged in from 10.0.0." + random.nextInt(255);
            case 1 -> "user " + user + " was denied access today";
            default ->
                "2026-03-01T10:00:00.5Z job "
                    + new UUID(i, i)
                    + " took "
                    + random.nextInt(900)
                    + " ms";
          });
    }
    assertThat(Set.copyOf(brain.templates(lines)))
        .containsExactlyInAnyOrder(
            "user <*> logged in from <*IP*>",
            "user <*> was denied access today",
            "<*DATETIME*> job <*UUID*> took <*> ms");
  }

  @Test
  void wordWithFewChoicesStaysUntilTheThresholdIsLowered() {
    List<String> lines = List.of("link eth is up", "link eth is down");
    assertThat(brain.templates(lines)).isEqualTo(lines);
    assertThat(new Brain(2, 0.3).templates(lines)).containsOnly("link eth is <*>");
  }

  @Test
  void emptyAndLoneLinesAreTheirOwnTemplates() {
    assertThat(brain.templates(List.of("", "  costs $5 \\ ", "x")))
        .containsExactly("", "costs $<*> \\", "x");
    assertThat(brain.templates(List.of())).isEmpty();
  }

  @Test
  void tokensAreWhatTheVariablesStandFor() {
    assertThat(Templates.tokens("<*IP*> took <*><*> ms", List.of("10.0.0.1  took 42 ms")))
        .containsExactly(
            entry("<token1>", List.of("10.0.0.1")),
            entry("<token2>", List.of("4")),
            entry("<token3>", List.of("2")));
  }
}
