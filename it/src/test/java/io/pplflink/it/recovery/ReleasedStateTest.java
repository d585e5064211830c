package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.examples.LocalKafka;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.JobDefaults;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.translate.SinkPlan;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each kind of state, as each release wrote it, restores at another parallelism. {@code
 * -Dppl.kinds=REGEX} runs some of them.
 */
@Timeout(180)
class ReleasedStateTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Path FIXTURES = ROOT.resolve("it/src/test/savepoints");
  private static final EmbeddedCluster CLUSTER =
      new EmbeddedCluster(
          JobDefaults.under(
              Configuration.fromMap(
                  Map.of("parallelism.default", "3", "restart-strategy.type", "none"))));

  @TempDir Path folder;

  @AfterAll
  static void stopCluster() {
    CLUSTER.close();
  }

  /** Those that are kept, and those that the release of {@code -Dppl.savepoint} still lacks. */
  static Stream<Arguments> fixtures() {
    return Stream.of(StateKind.values())
        .filter(kind -> kind.toString().matches(System.getProperty("ppl.kinds", ".*")))
        .flatMap(
            kind ->
                Stream.concat(
                        Folders.committed(FIXTURES).stream()
                            .map(kept -> kept.getFileName().toString())
                            .filter(name -> name.matches("[\\d.]+-" + kind)),
                        Stream.ofNullable(System.getProperty("ppl.savepoint"))
                            .map(version -> version + "-" + kind))
                    .distinct()
                    .map(name -> Arguments.of(name, kind)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fixtures")
  void restoresAndEndsWithTheBatchResult(String name, StateKind kind) throws Exception {
    Path kept = FIXTURES.resolve(name);
    if (!Files.exists(kept)) {
      take(kept, kind);
    }
    var job = new FixtureJob(kind, name, Broker.shared(), folder);
    job.createTopics();
    start(job, job.batchConfig(), "batch", RuntimeExecutionMode.BATCH, Map.of()).await();
    Map<String, List<String>> expected = job.result("batch");
    assertThat(expected).isNotEmpty();

    job.sendDecoys();
    job.sendSecondHalf();
    // Another job's, which starts with the prefix that this one had in version 0.1.0.
    String foreign = "ppl-out-" + job.topic("out") + "-0123456789abcdef-0-0";
    if (!kind.output.isFolder()) {
      job.broker().leaveOpen(foreign, List.of(new ProducerRecord<>(job.topic("batch"), "foreign")));
    }
    RunningJob restored =
        start(
            job,
            job.streamConfig(),
            "out",
            RuntimeExecutionMode.STREAMING,
            Map.of(
                "execution.state-recovery.path",
                new Fixture(kept, job).lay().toUri().toString(),
                "execution.checkpointing.dir",
                folder.resolve("state").toUri().toString(),
                "execution.checkpointing.interval",
                "300ms"));
    try {
      Eventually.holds(
          "the result is whole", () -> restored.hasEnded() || job.result("out").equals(expected));
      if (!restored.hasEnded()) {
        // This commits whatever it has written beyond the result.
        restored.stopWithSavepoint(folder.resolve("state").toUri().toString());
      }
      restored.await();
    } catch (InterruptedException timedOut) {
      assertThat(job.result("out")).isEqualTo(expected);
      throw timedOut;
    } finally {
      restored.cancel();
    }
    assertThat(job.result("out")).isEqualTo(expected);
    if (!kind.output.isFolder()) {
      try (Admin admin = job.broker().admin()) {
        assertThat(admin.describeTransactions(List.of(foreign)).description(foreign).get().state())
            .isEqualTo(TransactionState.ONGOING);
      }
    }
  }

  @Test
  void theOpenWindowsOfTheFirstReleaseCanGoOnInParts() throws Exception {
    String name = "0.1.0-folder-jsonl";
    // A broker of its own, since the savepoint names topics that another test makes too.
    try (var kafka = LocalKafka.start()) {
      var job =
          new FixtureJob(
              StateKind.FOLDER_JSONL, name, new Broker(kafka.bootstrapServers()), folder);
      job.createTopics();
      start(job, job.batchConfig(), "batch", RuntimeExecutionMode.BATCH, Map.of()).await();
      List<String> expected = Folders.lines(folder.resolve("batch"));
      job.sendDecoys();
      job.sendSecondHalf();
      Path config = job.streamConfig();
      Files.writeString(
          config, Files.readString(config).replace("path: out,", "path: out, layout: parts,"));
      RunningJob restored =
          start(
              job,
              config,
              "out",
              RuntimeExecutionMode.STREAMING,
              Map.of(
                  "execution.state-recovery.path",
                  new Fixture(FIXTURES.resolve(name), job).lay().toUri().toString(),
                  "execution.checkpointing.interval",
                  "300ms"));
      try {
        Eventually.holds(
            "the result is whole",
            () -> restored.hasEnded() || filesAndParts().size() >= expected.size());
      } finally {
        restored.cancel();
      }

      assertThat(filesAndParts()).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(Folders.named(folder.resolve("out"), "part-.*")).isNotEmpty();
    }
  }

  private List<String> filesAndParts() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : Folders.named(folder.resolve("out"), ".*\\.jsonl")) {
      lines.addAll(Files.readAllLines(file));
    }
    return lines;
  }

  /** On a broker of its own, so that the test which follows finds no trace of it. */
  private void take(Path kept, StateKind kind) throws Exception {
    Path home = Path.of(System.getProperty("ppl.savepoint.home", ROOT.toString()));
    try (var kafka = LocalKafka.start()) {
      var job =
          new FixtureJob(
              kind,
              kept.getFileName().toString(),
              new Broker(kafka.bootstrapServers()),
              Fixture.folderToTakeIn(folder));
      job.createTopics();
      new Fixture(kept, job).take(home.resolve("bin/ppl"));
    }
  }

  /** As {@code ppl run} does. */
  private static RunningJob start(
      FixtureJob job,
      Path configFile,
      String sink,
      RuntimeExecutionMode mode,
      Map<String, String> settings) {
    Config config = Config.load(configFile);
    Planner.Planned planned = new Planner(config).prepare(job.kind().query);
    var delivery =
        new SinkPlan(
            planned.last(),
            config.limits(),
            SinkSettings.named(sink, config.sinks()).using(planned.types()));
    if (mode == RuntimeExecutionMode.STREAMING && job.kind().hasDeadLetterSink()) {
      delivery.sendDeadLettersTo(SinkSettings.named("dead", config.sinks()));
    }
    StreamExecutionEnvironment env = CLUSTER.environment(mode);
    env.configure(Configuration.fromMap(FixtureJob.SETTINGS));
    env.configure(Configuration.fromMap(settings));
    if (mode == RuntimeExecutionMode.BATCH) {
      env.setParallelism(1);
    }
    delivery.addTo(env, "ppl");
    return CLUSTER.submit(env, job.name());
  }
}
