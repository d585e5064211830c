package io.pplflink.internal.cli.test;

import io.pplflink.internal.cli.console.ExitStatus;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.option.FlinkOptions;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.NamedQuery;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.schema.Suggestions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "test",
    description =
        "Run the queries of a configuration on example records, and compare their rows. It needs no broker.",
    footer = "  ppl test -c ppl.yaml tests.yaml")
public final class TestCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A YAML file with tests.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description =
          "The configuration that has the queries, in place of the one that a file names.")
  private @Nullable Path givenConfig;

  @Mixin private final FlinkOptions flink = new FlinkOptions();

  private final Streams streams;
  private int passed;
  private int failed;

  public TestCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    Path scratch = Files.createTempDirectory("ppl-test");
    try (var cluster = new EmbeddedCluster(flink.configuration())) {
      for (Path file : files) {
        run(Section.load(file, System.getenv()).allowOnly("config", "tests"), cluster, scratch);
      }
    } finally {
      FileUtils.deleteDirectoryQuietly(scratch.toFile());
    }
    print(passed + " passed, " + failed + " failed");
    return failed == 0 ? 0 : ExitStatus.FAILED;
  }

  private void run(Section file, EmbeddedCluster cluster, Path scratch) throws IOException {
    Config config =
        Config.load(
            Optional.ofNullable(givenConfig)
                .or(() -> file.path("config"))
                .orElseThrow(
                    () ->
                        file.error("it names no configuration")
                            .withHint("add config: ppl.yaml, or give -c")));
    Map<String, NamedQuery> queries = new LinkedHashMap<>();
    config.queries().forEach(query -> queries.put(query.name(), query));
    List<QueryExample> examples = file.sections("tests").stream().map(QueryExample::read).toList();
    if (examples.isEmpty()) {
      throw file.error("'tests' needs a list of them");
    }
    for (QueryExample example : examples) {
      NamedQuery query = queries.get(example.query());
      if (query == null) {
        throw example
            .place()
            .error("query", "there is no query '" + example.query() + "'")
            .withHint(Suggestions.hint(example.query(), queries.keySet()));
      }
      report(example, new ExampleRun(config, cluster, scratch).run(query, example));
    }
  }

  private void report(QueryExample example, ExampleRun.Outcome outcome) throws IOException {
    List<String> difference = RowDiff.lines(example.expected(), outcome.rows(), example.ordered());
    if (difference.isEmpty()) {
      passed++;
      print("ok    " + example.name());
      return;
    }
    failed++;
    print("FAIL  " + example.name() + "  (- expected, + given by '" + example.query() + "')");
    for (String line : Stream.concat(difference.stream(), outcome.notes().stream()).toList()) {
      print("      " + line);
    }
  }

  private void print(String line) throws IOException {
    streams.out().append(line).append('\n').flush();
  }
}
