package io.pplflink.internal.cli;

import io.pplflink.internal.cli.console.ExitStatus;
import io.pplflink.internal.cli.console.FailureReport;
import io.pplflink.internal.cli.console.Logging;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.fields.FieldsCommand;
import io.pplflink.internal.cli.live.QueriesCommand;
import io.pplflink.internal.cli.query.ExplainCommand;
import io.pplflink.internal.cli.query.QueryCommand;
import io.pplflink.internal.cli.run.RunCommand;
import io.pplflink.internal.cli.shell.CompletionCommand;
import io.pplflink.internal.cli.shell.ShellCommand;
import io.pplflink.internal.cli.test.TestCommand;
import io.pplflink.internal.cli.ui.UiCommand;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.planner.command.Commands;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Suggestions;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code ppl} command. */
@Command(
    name = "ppl",
    description = "Runs PPL on Apache Flink, over logs whose fields nobody declared.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    scope = ScopeType.INHERIT,
    footerHeading = "%nExamples:%n",
    footer = {
      "  ppl query --source logs=app.jsonl 'source=logs | stats count() by level'",
      "  ppl run --config ppl.yaml --sink errors 'source=prod | where status >= 500'"
    })
public final class Main {

  private Main() {}

  public static void main(String[] arguments) {
    Logging.keepQuiet();
    // On another core, while this one reads the options.
    var ahead = new Thread(Main::loadAhead, "ppl-start");
    ahead.setDaemon(true);
    ahead.start();
    // No option has such a type, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // To look for Groovy, it would open every jar.
    System.setProperty("picocli.disable.closures", "true");
    System.exit(run(Streams.standard(), arguments));
  }

  /** Only classes that cannot wait for each other, or two threads that load them could deadlock. */
  private static void loadAhead() {
    QueryParser.loadAhead();
    // The first comparison of records takes Java 20 ms to link.
    boolean unused = Requirement.ALL.equals(Requirement.NONE.plus(Glob.of("*")));
    Commands.loadAhead();
    Functions.loadAhead();
  }

  /** Runs the command, and gives its exit status. */
  public static int run(Streams streams, String... arguments) {
    boolean isQuery = arguments.length > 0 && arguments[0].equals("query");
    QueryCommand plain =
        isQuery
            ? QueryCommand.ofPlain(List.of(arguments).subList(1, arguments.length), streams)
            : null;
    return plain == null
        ? parseAndRun(streams, isQuery, arguments)
        : Notices.sendingTo(streams::warn, () -> call(plain, streams));
  }

  private static int call(QueryCommand command, Streams streams) {
    try {
      return command.call();
    } catch (IOException | RuntimeException e) {
      return FailureReport.report(e, "", streams);
    }
  }

  private static int parseAndRun(Streams streams, boolean isQuery, String... arguments) {
    var command = new CommandLine(new Main()).addSubcommand(new QueryCommand(streams));
    // Reading the others' annotations is a tenth of the time of a small query.
    if (!isQuery) {
      command
          .addSubcommand(new RunCommand(streams, false))
          .addSubcommand(QueriesCommand.create(streams))
          .addSubcommand(new TestCommand(streams))
          .addSubcommand(new ExplainCommand(streams))
          .addSubcommand(new FieldsCommand(streams))
          .addSubcommand(new ShellCommand(streams))
          .addSubcommand(new UiCommand(streams))
          .addSubcommand(new CompletionCommand(streams));
    }
    command
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(streams.rawOut()))
        .setErr(streams.err())
        .setParameterExceptionHandler((mistake, unused) -> report(mistake, streams))
        .setExecutionExceptionHandler(
            (failure, unused, parsed) -> FailureReport.report(failure, "", streams));
    if (arguments.length == 0) {
      command.usage(streams.err());
      return ExitStatus.MISTAKE;
    }
    return Notices.sendingTo(streams::warn, () -> command.execute(arguments));
  }

  private static int report(ParameterException mistake, Streams streams) {
    List<String> near =
        mistake instanceof UnmatchedArgumentException unmatched
            ? Suggestions.nearest(
                unmatched.getUnmatched().get(0), knownWords(mistake.getCommandLine()))
            : List.of();
    streams.error(
        "error: "
            + mistake.getMessage()
            + "\n  hint: "
            + (near.isEmpty()
                ? "quote the whole query, and see '"
                    + mistake.getCommandLine().getCommandSpec().qualifiedName()
                    + " --help'"
                : "did you mean '" + near.get(0) + "'?"));
    return ExitStatus.MISTAKE;
  }

  private static List<String> knownWords(CommandLine command) {
    return Stream.concat(
            command.getSubcommands().keySet().stream(),
            command.getCommandSpec().optionsMap().keySet().stream())
        .toList();
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ppl-flink " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
