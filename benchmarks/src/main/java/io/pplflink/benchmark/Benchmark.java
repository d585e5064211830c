package io.pplflink.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point of {@code bin/benchmark}. */
@Command(
    name = "benchmark",
    description = "Times ppl-flink beside its peers, as whole processes, and checks their answers.",
    showDefaultValues = true)
public final class Benchmark implements Callable<Integer> {
  /** What can be measured. */
  enum Name {
    MAIN,
    AGGREGATE,
    FILTER,
    EVERYDAY,
    GROUPS,
    SPATH,
    JOIN,
    KAFKA,
    WINDOW,
    QUERIES,
    LATENCY
  }

  @Parameters(paramLabel = "WORKLOAD", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Name> workloads =
      new ArrayList<>(List.of(Name.MAIN, Name.AGGREGATE, Name.FILTER, Name.EVERYDAY));

  @Option(names = "--records", description = "The records of a warm run, after a quarter as many.")
  private int records = 2_000_000;

  @Option(names = "--shape", description = "The input: ${COMPLETION-CANDIDATES}.")
  private LogShape shape = LogShape.SERVICE;

  @Option(names = "--rounds", description = "The runs of each contender; the median counts.")
  private int rounds = 3;

  @Option(
      names = {"-p", "--parallelism"},
      description = "The tasks or threads of each contender.")
  private int parallelism = 2;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Runs just these contenders or queries.")
  private Pattern only = Pattern.compile(".*");

  @Option(names = "--duckdb", paramLabel = "PATH", description = "DuckDB's command.")
  private String duckDb = "duckdb";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this.")
  boolean help;

  private Benchmark() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    System.out.printf(
        "Java %s, %d cores, parallelism %d, %s records, median of %d%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        parallelism,
        shape.label(),
        rounds);
    try (var bench = new Bench(shape, records, parallelism)) {
      var race = new Race(bench, rounds, only);
      var onFiles = new FileWorkloads(bench, duckDb);
      var onTopics = new TopicWorkloads(bench);
      for (Name name : workloads) {
        switch (name) {
          case MAIN -> race.run(new MainJob(bench).workload());
          case AGGREGATE -> race.run(onTopics.aggregate());
          case KAFKA -> race.run(onTopics.toKafka());
          case FILTER -> race.run(onFiles.filter());
          case EVERYDAY -> new EverydayQueries(bench, records, rounds, only, duckDb).run();
          case GROUPS -> race.run(onFiles.groups());
          case SPATH -> race.run(onFiles.spath());
          case QUERIES -> new ManyQueries(bench, rounds, only).run();
          case JOIN -> new JoinGrowth(bench).run();
          case WINDOW -> new LargeWindow(bench, only).run();
          case LATENCY -> new WindowLatency(bench).run();
        }
      }
    }
    return 0;
  }
}
