package io.pplflink.internal.cli.ui;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.Interrupts;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.option.FlinkOptions;
import io.pplflink.internal.cli.option.SourceOptions;
import io.pplflink.internal.cli.survey.AbsentFields;
import io.pplflink.internal.cli.survey.Sampler;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.explorer.Explorer;
import io.pplflink.internal.explorer.ExplorerSettings;
import io.pplflink.internal.file.source.FileSource;
import io.pplflink.internal.source.RowSource;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Serves the explorer until Ctrl-C. */
@Command(
    name = "ui",
    description = "Explore the sources in a browser, and answer OpenSearch's /_plugins/_ppl.",
    footer = {"  ppl ui -s logs=app.jsonl", "  PPL_UI_TOKEN=... ppl ui -c ppl.yaml --port 9200"})
public final class UiCommand implements Callable<Integer> {
  private static final String TOKEN_VARIABLE = "PPL_UI_TOKEN";
  private static final int TOKEN_BYTES = 16;
  private static final int MOST_QUERIES = 64;

  @Mixin private final SourceOptions sources = new SourceOptions();
  @Mixin private final FlinkOptions flink = new FlinkOptions();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 takes any free one (default: ${DEFAULT-VALUE}).")
  private int port = 8642;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name by which the server may be called. Can repeat.")
  private List<String> hostNames = new ArrayList<>();

  @Option(
      names = "--max-rows",
      paramLabel = "N",
      description = "The most rows of one result (default: ${DEFAULT-VALUE}).")
  private int mostRows = 10_000;

  @Option(
      names = "--max-queries",
      paramLabel = "N",
      description = "The most queries that run at once (default: ${DEFAULT-VALUE}).")
  private int mostQueries = 4;

  private final Streams streams;

  public UiCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    checkRange("--port", port, 0, 65_535);
    checkRange("--max-rows", mostRows, 1, Integer.MAX_VALUE);
    checkRange("--max-queries", mostQueries, 1, MOST_QUERIES);
    Config config = sources.load(flink);
    if (config.sources().isEmpty()) {
      throw PplException.semantic("there is no source to explore")
          .withHint("give one with --source NAME=PATH, or --config FILE");
    }
    // A misspelt path is better told now than in the page.
    config.sources().values().stream()
        .filter(FileSource.class::isInstance)
        .forEach(this::warnIfUnreadable);
    var settings =
        new ExplorerSettings(
            host, port, hostNames, token(), mostRows, mostQueries, sources.asArguments());
    try (var interrupts = new Interrupts();
        Explorer explorer =
            Explorer.start(
                config,
                flink.configuration(),
                settings,
                (query, plan, seen, cluster) ->
                    AbsentFields.warnings(query, plan, new Sampler(cluster, seen)))) {
      if (!explorer.isOnLoopback()) {
        streams.warn(
            "other machines can reach this port, and the token and the logs travel unencrypted");
      }
      streams.out().append(explorer.address()).append('\n').flush();
      streams.err().println("Open this address in a browser. Ctrl-C stops the server.");
      interrupts.caught().join();
    }
    return 0;
  }

  private void warnIfUnreadable(RowSource source) {
    try {
      source.verify();
    } catch (PplException e) {
      streams.warn(e.getMessage());
    }
  }

  private static String token() {
    String given = System.getenv(TOKEN_VARIABLE);
    if (given == null) {
      byte[] random = new byte[TOKEN_BYTES];
      new SecureRandom().nextBytes(random);
      return HexFormat.of().formatHex(random);
    } else if (!given.matches("[!-~]{1,1000}")) {
      throw PplException.semantic(
              TOKEN_VARIABLE + " must be 1 to 1,000 characters of ASCII, with no spaces")
          .withHint("unset it to get a random token");
    }
    return given;
  }

  private static void checkRange(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw PplException.semantic(
          option + " must be from " + least + " to " + most + ", not " + value);
    }
  }
}
