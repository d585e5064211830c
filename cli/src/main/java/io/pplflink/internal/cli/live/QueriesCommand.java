package io.pplflink.internal.cli.live;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.FailureReport;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.config.QueryFile;
import io.pplflink.internal.kafka.query.QueryTopic;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.translate.queryset.LivePlanner;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "queries",
    description = "Add, change, remove and list the live queries of a running job.",
    footer = {
      "  ppl queries put -c ppl.yaml slow 'source=logs | where duration_ms > 2000'",
      "  ppl queries list -c ppl.yaml",
      "  ppl queries remove -c ppl.yaml slow"
    })
public final class QueriesCommand {
  private QueriesCommand() {}

  public static CommandLine create(Streams streams) {
    return new CommandLine(new QueriesCommand())
        .addSubcommand(new Put(streams))
        .addSubcommand(new Remove(streams))
        .addSubcommand(new ListAll(streams));
  }

  @Command(
      name = "put",
      description = "Check a query, and add it or replace the one of its name.",
      footer = "  ppl queries put -c ppl.yaml slow 'source=logs | where duration_ms > 2000'")
  private static final class Put implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "NAME", description = "What its rows have in _query.")
    private String name = "";

    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "QUERY",
        description = "The query, in quotes.")
    private @Nullable String query;

    @Option(
        names = {"-f", "--file"},
        paramLabel = "FILE",
        description = "A file that holds the query, or - for standard input.")
    private @Nullable String file;

    @Mixin private final LiveOptions options = new LiveOptions();

    private final Streams streams;

    Put(Streams streams) {
      this.streams = streams;
    }

    @Override
    public Integer call() {
      if ((query == null) == (file == null)) {
        throw PplException.semantic("give the query in quotes, or name its file with -f");
      }
      LiveOptions.Loaded live = options.load();
      String text =
          file == null
              ? requireNonNull(query)
              : QueryFile.read(file, live.config().limits().query().bytes());
      LivePlanner planner = live.planner();
      try {
        planner.branchOf(name, text);
      } catch (PplException e) {
        return FailureReport.report(e, text, streams);
      }
      live.topic().prepare();
      live.topic().write(name, text);
      streams.err().println("Put '" + name + "' into " + live.topic().describe() + ".");
      return 0;
    }
  }

  @Command(
      name = "remove",
      description = "Remove a query.",
      footer = "  ppl queries remove -c ppl.yaml slow")
  private static final class Remove implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "The query's name.")
    private String name = "";

    @Mixin private final LiveOptions options = new LiveOptions();

    private final Streams streams;

    Remove(Streams streams) {
      this.streams = streams;
    }

    @Override
    public Integer call() {
      QueryTopic topic = options.load().topic();
      Set<String> names = topic.list().keySet();
      if (!names.contains(name)) {
        throw PplException.semantic("there is no live query '" + name + "'")
            .withHint(names.isEmpty() ? null : Suggestions.hint(name, names));
      }
      topic.write(name, null);
      streams.err().println("Removed '" + name + "' from " + topic.describe() + ".");
      return 0;
    }
  }

  @Command(
      name = "list",
      description = "Show each query, and warn of those that cannot run.",
      footer = "  ppl queries list -c ppl.yaml")
  private static final class ListAll implements Callable<Integer> {
    @Mixin private final LiveOptions options = new LiveOptions();

    private final Streams streams;

    ListAll(Streams streams) {
      this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
      LiveOptions.Loaded live = options.load();
      LivePlanner planner = live.planner();
      SortedMap<String, String> texts = live.topic().list();
      int width = texts.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
      Writer out = streams.out();
      for (Map.Entry<String, String> query : texts.entrySet()) {
        String name = query.getKey();
        out.append(name)
            .append(" ".repeat(width - name.length()))
            .append(query.getValue().strip().replaceAll("\\R", "\n" + " ".repeat(width)))
            .append('\n')
            .flush();
        try {
          planner.branchOf(name, query.getValue());
        } catch (PplException e) {
          streams.warn("'" + name + "' does not run: " + e.message());
        }
      }
      return 0;
    }
  }
}
