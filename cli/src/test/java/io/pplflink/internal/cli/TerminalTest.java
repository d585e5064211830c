package io.pplflink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.cli.console.ProgressBar;
import io.pplflink.internal.cli.console.Streams;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command shows on a terminal, and only there. */
class TerminalTest {
  private static final String ESCAPE = "\033";

  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private void query(int width, boolean errIsTerminal, boolean colour, String format)
      throws IOException {
    Path logs =
        Files.writeString(folder.resolve("app.log"), "{\"msg\":\"\\u001b[31mred\"}\n\033[2Joops\n");
    Main.run(
        new Streams(out, err, width, errIsTerminal, colour),
        "query",
        "-s",
        "logs=" + logs,
        "-o",
        format,
        "source=logs | fields msg");
  }

  @Test
  void tableAndWarningsHaveOurColoursAndNoneFromTheLogs() throws IOException {
    query(80, true, true, "table");

    assertThat(out.toString().replace(ESCAPE, "^"))
        .isEqualTo(
            """
            ^[1mmsg^[0m
            ^[2m-------------^[0m
            \\u001b[31mred
            ^[2mnull^[0m
            ^[2m(2 rows)^[0m
            """);
    assertThat(err.toString()).contains(ESCAPE + "[1;33mwarning:" + ESCAPE + "[0m 1 malformed");
  }

  @ParameterizedTest
  @CsvSource({
    "0, false, true, table",
    "80, false, false, table",
    "80, false, true, jsonl",
    "80, false, true, csv"
  })
  void pipesDataFormatsAndThoseWhoDeclineGetNoEscapeCodes(
      int width, boolean errIsTerminal, boolean colour, String format) throws IOException {
    query(width, errIsTerminal, colour, format);

    assertThat(out.toString()).contains("red").doesNotContain(ESCAPE);
    assertThat(err.toString()).contains("malformed").doesNotContain(ESCAPE);
  }

  @Test
  void mistakeHasItsLabelsAndCaretsInColour() {
    Main.run(new Streams(out, err, 80, true, true), "query", "source=a | wher b");

    assertThat(err.toString().replace(ESCAPE, "~"))
        .contains("~[1;31merror:~[0m", "^^^^~[0m\n", "~[36mhint:~[0m");
  }

  @Test
  void progressBarShowsTheShareThatIsReadAndLeavesNoTrace() {
    try (var bar = new ProgressBar(err, 8_000_000, () -> 2_000_000)) {
      bar.draw();
    }

    assertThat(err.toString())
        .isEqualTo("\r\033[K" + "█".repeat(6) + "░".repeat(18) + "  25% of 8.0 MB\r\033[K");
  }
}
