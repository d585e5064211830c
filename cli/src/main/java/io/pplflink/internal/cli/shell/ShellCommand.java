package io.pplflink.internal.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.FailureReport;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.option.FlinkOptions;
import io.pplflink.internal.cli.option.OutputOptions;
import io.pplflink.internal.cli.option.SourceOptions;
import io.pplflink.internal.cli.query.Session;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.output.text.OutputStyle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "shell",
    description = "A prompt for queries, with history and completion, on a cluster that stays up.",
    footer = "  ppl shell -s logs=app.jsonl")
public final class ShellCommand implements Callable<Integer> {
  private static final Set<String> GOODBYES = Set.of("exit", "quit");
  private static final Set<String> PLEAS = Set.of("help", "?");
  private static final String HELP =
      """
      A query starts with its source, and each command after a | works on the rows before it:
        source=%1$s | head 5
        source=%1$s | where FIELD > 0 | stats count() by FIELD
      Tab lists the commands after a |, and the source's fields after a command.
      A line that ends in | goes on in the next. Ctrl-R searches the history.""";

  @Mixin private final SourceOptions sources = new SourceOptions();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final FlinkOptions flink = new FlinkOptions();

  private final Streams streams;

  public ShellCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    if (streams.width() == OutputStyle.ANY_WIDTH) {
      throw PplException.semantic("the shell needs a terminal")
          .withHint("in a script, use: ppl query -f FILE");
    }
    Config config = sources.load(flink);
    try (var session = new Session(config, flink.cluster(), streams, output.dynamicAsText(), true);
        Terminal terminal = TerminalBuilder.builder().encoding(UTF_8).nativeSignals(true).build()) {
      var completer = new QueryCompleter(config.sources(), session.sampler());
      LineReader prompt =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .parser(completer)
              .completer(completer)
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .variable(
                  LineReader.HISTORY_FILE, Path.of(System.getProperty("user.home"), ".ppl_history"))
              .build();
      streams
          .err()
          .println(
              "Sources: "
                  + String.join(", ", config.sources().keySet())
                  + ". Tab completes, Ctrl-C stops a query, Ctrl-D leaves.");
      for (String query = next(prompt); query != null; query = next(prompt)) {
        if (PLEAS.contains(query)) {
          streams
              .err()
              .println(
                  HELP.formatted(config.sources().keySet().stream().findFirst().orElse("logs")));
        } else {
          answer(
              session, query, terminal.getColumns() > 0 ? terminal.getColumns() : streams.width());
        }
      }
    }
    return 0;
  }

  private void answer(Session session, String query, int width) {
    try {
      session.print(query, output.style(width), false);
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      FailureReport.report(e, query, streams);
    }
  }

  /** Null when the user leaves. */
  private static @Nullable String next(LineReader prompt) {
    while (true) {
      try {
        String line = prompt.readLine("ppl> ").strip();
        if (!line.isEmpty()) {
          return GOODBYES.contains(line) ? null : line;
        }
      } catch (UserInterruptException e) {
        // Ctrl-C drops the line, as in any shell.
      } catch (EndOfFileException e) {
        return null;
      }
    }
  }
}
