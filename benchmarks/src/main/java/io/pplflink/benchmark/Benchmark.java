package io.pplflink.benchmark;

import io.pplflink.examples.LocalKafka;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point of {@code bin/benchmark}. */
@Command(
    name = "benchmark",
    description = "Times ppl-flink beside its peers on generated logs, and checks their answers.",
    showDefaultValues = true)
public final class Benchmark implements Callable<Integer> {
  /** What can be measured. */
  enum Name {
    FILTER,
    GROUPS,
    REWRITE,
    SPATH,
    KAFKA,
    KEYS,
    GROWTH,
    JOIN,
    THREADS,
    LATENCY,
    DELIVERY;

    boolean needsOneCore() {
      return compareTo(THREADS) < 0;
    }

    boolean takesEveryShape() {
      return compareTo(KAFKA) <= 0;
    }
  }

  /** Which workloads a process runs. */
  enum Cores {
    ONE,
    ALL
  }

  @Parameters(paramLabel = "WORKLOAD", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Name> workloads = new ArrayList<>(List.of(Name.values()));

  @Option(names = "--records", description = "The records in each input.")
  private int records = 2_000_000;

  @Option(
      names = "--shapes",
      split = ",",
      paramLabel = "SHAPE",
      description = "The inputs. Workloads after KAFKA take only the first.")
  private List<LogShape> shapes =
      new ArrayList<>(List.of(LogShape.NESTED, LogShape.WIDE, LogShape.PROSE));

  @Option(names = "--rounds", description = "The runs of each contender; its best one counts.")
  private int rounds = 4;

  @Option(names = "--only", paramLabel = "REGEX", description = "Runs just these contenders.")
  private Pattern only = Pattern.compile(".*");

  /** The script starts two processes, and holds the first to one core. */
  @Option(names = "--cores", hidden = true)
  private Cores cores = Cores.ONE;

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
    List<Name> chosen =
        workloads.stream().filter(name -> name.needsOneCore() == (cores == Cores.ONE)).toList();
    if (chosen.isEmpty()) {
      return 0;
    }
    Runtime jvm = Runtime.getRuntime();
    System.out.printf(
        "%nJava %s, %d core(s), %d MiB of heap, best of %d%n",
        Runtime.version(), jvm.availableProcessors(), jvm.maxMemory() >> 20, rounds);
    Path folder = Files.createTempDirectory("ppl-benchmark");
    try (var engines = new Engines(folder)) {
      for (LogShape shape : shapes) {
        for (Name name : chosen) {
          if (name.takesEveryShape() || shape == shapes.get(0)) {
            run(name, shape, engines);
          }
        }
        engines.deleteInputs();
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
    return 0;
  }

  private void run(Name name, LogShape shape, Engines engines) throws Exception {
    var race = new Race(engines, shape, records, rounds, only);
    switch (name) {
      case FILTER -> race.run(new FilterAndAggregate());
      case GROUPS -> race.run(new ManyGroups());
      case REWRITE -> race.run(new KeepEveryField());
      case SPATH -> race.run(new JsonInsideText());
      case KEYS -> {
        var vast = new Race(engines, LogShape.VAST, records / 40, rounds, only);
        vast.run(new FilterAndAggregate());
        vast.run(new KeepEveryField());
      }
      case GROWTH -> new InputGrowth(engines, shape).run(records, rounds);
      case JOIN -> new JoinGrowth(engines, shape).run(records);
      case THREADS -> {
        try (var cluster = Engines.cluster(2)) {
          race.run(new TwoThreads(cluster));
        }
      }
      case KAFKA, LATENCY, DELIVERY -> {
        try (LocalKafka kafka = LocalKafka.start()) {
          switch (name) {
            case LATENCY -> new WindowLatency(engines, kafka, shape).run();
            case DELIVERY -> race.run(new ExactlyOnce(kafka));
            default -> race.run(new KafkaWindows(kafka));
          }
        }
      }
    }
  }
}
