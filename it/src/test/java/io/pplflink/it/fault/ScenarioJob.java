package io.pplflink.it.fault;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.run.CheckpointFolder;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.JobDefaults;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.it.stream.SlowConsumer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The job of a scenario, with its state and its output in a folder. */
record ScenarioJob(Scenario scenario, String servers, Path folder) {
  static final int MOST_TASKS = 3;

  /** Runs it until it is killed, with a slow sink so that the kill may come in mid-commit. */
  public static void main(String[] arguments) {
    var job =
        new ScenarioJob(
            Scenario.of(Long.parseLong(arguments[0])), arguments[1], Path.of(arguments[2]));
    SinkTrouble.slowDown(20);
    try (EmbeddedCluster cluster = newCluster()) {
      job.start(cluster, Integer.parseInt(arguments[3])).await();
    }
  }

  static EmbeddedCluster newCluster() {
    // With small buffers, a slow sink holds up the readers although there is little data.
    return new EmbeddedCluster(
        Configuration.fromMap(
            Map.of(
                "taskmanager.numberOfTaskSlots",
                "" + 2 * MOST_TASKS,
                "taskmanager.memory.segment-size",
                "4kb")));
  }

  Process startProcess(int tasks) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
            "-cp",
            System.getProperty("java.class.path"),
            ScenarioJob.class.getName(),
            Long.toString(scenario.seed()),
            servers,
            folder.toString(),
            Integer.toString(tasks))
        .redirectErrorStream(true)
        .redirectOutput(processLog().toFile())
        .start();
  }

  Path processLog() {
    return folder.resolve("process.log");
  }

  /** From the newest checkpoint or savepoint, as {@code ppl run} does. */
  RunningJob start(EmbeddedCluster cluster, int tasks) {
    Map<String, String> settings = new HashMap<>();
    settings.put("ppl.job.id", folder.toString());
    settings.put("ppl.event-time.max-ahead", scenario.seed() % 2 == 0 ? "1000" : "0");
    settings.put("parallelism.default", Integer.toString(tasks));
    settings.put("pipeline.auto-watermark-interval", "100ms");
    settings.put("state.backend.type", scenario.rocksDb() ? "rocksdb" : "hashmap");
    settings.put("restart-strategy.type", "fixed-delay");
    settings.put("restart-strategy.fixed-delay.attempts", "20");
    settings.put("restart-strategy.fixed-delay.delay", "200ms");
    settings.put("execution.checkpointing.dir", state());
    settings.put("execution.checkpointing.interval", "300ms");
    settings.put("execution.checkpointing.min-pause", "100ms");
    settings.put("execution.checkpointing.unaligned.enabled", "" + scenario.unaligned());
    settings.put(
        "execution.checkpointing.externalized-checkpoint-retention", "RETAIN_ON_CANCELLATION");
    newestState()
        .ifPresent(
            path -> {
              settings.put("execution.state-recovery.path", path);
              settings.put(
                  "execution.state-recovery.claim-mode",
                  path.contains("/chk-") ? "CLAIM" : "NO_CLAIM");
            });
    StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.STREAMING);
    env.configure(JobDefaults.under(Configuration.fromMap(settings)));
    // Small fetches make a reader come to its partitions at different times.
    PplSource logs =
        PplSource.kafka(servers, scenario.topic("logs"))
            .option("format", "json")
            .option("on_malformed", "dead-letter")
            .option("idle", "400ms")
            .option("kafka.properties.interceptor.classes", SlowConsumer.class.getName())
            .option("kafka.properties.max.poll.records", 200)
            .option("kafka.properties.fetch.max.wait.ms", 100);
    Scenario.Sink kind = scenario.sink();
    Ppl.create()
        .source("logs", logs)
        .query(scenario.query().text())
        .sinkTo(env, sink("out").format(kind.format).option("layout", kind.layout), sink("dead"));
    return cluster.submit(env, "seed " + scenario.seed());
  }

  String state() {
    return folder.resolve("state").toUri().toString();
  }

  Optional<String> newestState() {
    try {
      return new CheckpointFolder(state()).newest().map(Object::toString);
    } catch (PplException deletedWhileListed) {
      return newestState();
    }
  }

  private WindowedSink sink(String role) {
    boolean appends = scenario.sink() == Scenario.Sink.APPENDED_PARTS && role.equals("out");
    return scenario.sink().isFolder()
        ? WindowedSink.files(
            (appends ? "" : TroubledFileSystem.SCHEME + ":") + folder.resolve(role))
        : WindowedSink.kafka(servers, scenario.topic(role))
            .option("kafka.max_message_bytes", "8KiB")
            .option("kafka.properties.interceptor.classes", SinkTrouble.class.getName());
  }
}
