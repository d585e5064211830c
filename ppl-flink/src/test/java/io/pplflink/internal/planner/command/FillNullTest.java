package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FillNullTest extends CommandTest {
  @BeforeEach
  void nestedSource() {
    queries.source(
        "calls",
        """
        {"id": 1, "http": {"status": 503}}
        {"id": 2}
        """);
  }

  @Test
  void aDottedColumnOfAnotherInputHidesNoPath() {
    String filled =
        "source=calls | append [source=hosts | head 1 | eval http.status = 200 | fields http.status] | fillnull value=0";
    assertThat(run(filled + " | fields http.status")).isEqualTo("http.status; 503; 0; 200");
    assertThat(run(filled + " | fields http.*")).isEqualTo("http.status; 503; 0; 200");
    assertThat(run(filled + " | stats sum(http.status) as s")).isEqualTo("s; 703");
  }

  @Test
  void theChildrenOfAFilledColumnStayFilledWhenTheyAreListed() {
    String filled = "source=calls | fields http | fillnull value=0";
    assertThat(run(filled + " | fields http.*")).isEqualTo("http.status; 503; 0");
    assertThat(run(filled + " | fields http.* | eval s = http.status | fields s"))
        .isEqualTo("s; 503; 0");
    assertThat(run(filled + " | fields http.status | eval s = http.status.text | fields s"))
        .isEqualTo("s; 0; 0");
  }
}
