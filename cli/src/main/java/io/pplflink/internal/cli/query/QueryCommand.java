package io.pplflink.internal.cli.query;

import io.pplflink.internal.cli.console.ExitStatus;
import io.pplflink.internal.cli.console.FailureReport;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.option.FlinkOptions;
import io.pplflink.internal.cli.option.OutputOptions;
import io.pplflink.internal.cli.option.PlainArguments;
import io.pplflink.internal.cli.option.QueryOptions;
import io.pplflink.internal.cli.option.SourceOptions;
import io.pplflink.internal.config.Config;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "query",
    description = "Print the result of a query; on a stream, each window as it closes.",
    footer = {
      "  ppl query -s logs=app.jsonl 'source=logs | where status >= 500 | head 20'",
      "  ppl query -s logs=app.log --follow -o jsonl 'source=logs | fields msg'",
      "  kubectl logs web | ppl query -s logs=- 'source=logs | top level'",
      "  ppl query -c ppl.yaml 'source=prod | window 1m | stats count() by service'"
    })
public final class QueryCommand implements Callable<Integer> {
  @Mixin private final QueryOptions queries = new QueryOptions();
  @Mixin private final SourceOptions sources = new SourceOptions();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final FlinkOptions flink = new FlinkOptions();

  @Option(
      names = "--keep-going",
      description = "With several -f: print a failure as a line of JSON, and run the rest.")
  private boolean keepGoing;

  @Option(
      names = "--chart",
      description = "Draw a result over time, such as that of timechart, as bars.")
  private boolean chart;

  private final Streams streams;

  public QueryCommand(Streams streams) {
    this.streams = streams;
  }

  /** The command with these arguments; null unless they are {@link PlainArguments}. */
  public static @Nullable QueryCommand ofPlain(List<String> arguments, Streams streams) {
    var command = new QueryCommand(streams);
    return PlainArguments.read(arguments, command::take) ? command : null;
  }

  private boolean take(String option, String value) {
    return queries.take(option, value)
        || sources.take(option, value)
        || output.take(option, value)
        || flink.take(option, value);
  }

  @Override
  public Integer call() throws IOException {
    Config config = sources.load(flink);
    List<String> all = queries.all(config.limits());
    int status = 0;
    try (var session =
        new Session(config, flink.cluster(), streams, output.dynamicAsText(), false)) {
      for (String query : all) {
        try {
          if (!session.print(query, output.style(streams.width()), chart)) {
            return ExitStatus.INTERRUPTED;
          }
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
          if (FailureReport.isClosedPipe(e)) {
            return status;
          }
          streams.out().flush();
          status = Math.max(status, FailureReport.report(e, query, streams));
          if (!keepGoing) {
            return status;
          }
          streams.out().append(FailureReport.asJson(e)).append('\n').flush();
        }
      }
    }
    return status;
  }
}
