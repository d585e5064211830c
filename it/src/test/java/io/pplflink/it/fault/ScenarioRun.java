package io.pplflink.it.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.pplflink.examples.LocalKafka;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import io.pplflink.it.WindowReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;

/** Takes the job of a scenario through its faults, while records keep coming. */
final class ScenarioRun implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final int USUAL_PER_SECOND = 20;

  /** Enough for a window to have several parts. */
  private static final int BUSY_PER_SECOND = 1400;

  private final Scenario scenario;
  private final LocalKafka kafka;
  private final Broker broker;
  private final EmbeddedCluster cluster;
  private final ScenarioJob job;
  private final SplittableRandom random;
  private final Shipper shipper;
  private final WindowReader reader;
  private RunningJob running;
  private int tasks;

  ScenarioRun(Scenario scenario, LocalKafka kafka, EmbeddedCluster cluster, Path folder) {
    this.scenario = scenario;
    this.kafka = kafka;
    this.cluster = cluster;
    broker = new Broker(kafka.bootstrapServers());
    kafka.createTopic(scenario.topic("logs"), scenario.partitions());
    kafka.createTopic(scenario.topic("out"), 2);
    kafka.createTopic(scenario.topic("dead"), 1);
    job = new ScenarioJob(scenario, broker.servers(), folder);
    random = new SplittableRandom(~scenario.seed());
    shipper = new Shipper(broker, scenario);
    reader = new WindowReader(folder.resolve("out"));
  }

  /** Ends with the job stopped, and fails unless every record is where it must be. */
  void run() throws Exception {
    shipper.ship(20, USUAL_PER_SECOND);
    start();
    for (Scenario.Fault fault : scenario.faults()) {
      // Else a fault would mostly meet a job that is still starting.
      if (random.nextInt(4) > 0) {
        awaitCheckpoint(this::requireRunning);
      }
      cause(fault);
    }
    shipper.ship(10, USUAL_PER_SECOND);
    shipper.finish();
    if (waitFor(() -> outcome().isComplete(shipper.sent()))) {
      // This commits whatever the job has written beyond its result.
      stop();
    }

    List<String> mistakes = outcome().mistakes(shipper.sent());
    assertThat(mistakes.stream().limit(10))
        .as("the first of %d mistakes", mistakes.size())
        .isEmpty();
    assertThat(reader.firstSeen().equals(WindowReader.all(job.folder().resolve("out"))))
        .as("every window is finished, and is as it was when it first showed")
        .isTrue();
    assertThat(openTransactions()).isEmpty();
  }

  @Override
  public void close() {
    SinkTrouble.end();
    reader.close();
    shipper.close();
    if (running != null) {
      running.cancel();
    }
    try (Admin admin = broker.admin()) {
      // The broker would be ever slower to restart.
      admin.deleteTopics(Stream.of("logs", "out", "dead").map(scenario::topic).toList());
    }
  }

  private void cause(Scenario.Fault fault) throws Exception {
    switch (fault) {
      case KILL -> killProcess();
      case CANCEL -> {
        shipForAMoment();
        running.cancel();
        start();
      }
      case SINK_FAILURE -> {
        SinkTrouble.failAtStep(random.nextInt(1, 12));
        shipForAMoment();
        shipUntil("the sink fails", SinkTrouble::hasFailed);
      }
      case BROKER_RESTART -> {
        shipForAMoment();
        kafka.stop();
        kafka.resume();
      }
      case RESCALE -> {
        shipForAMoment();
        stop();
        start();
      }
      case BACKLOG -> {
        running.cancel();
        shipper.shipBacklog();
        start();
      }
      case SILENT_PARTITION -> silencePartition();
      case NEW_PARTITION -> addPartition();
      case SLOW_SINK -> {
        SinkTrouble.slowDown(40);
        shipForAMoment();
        awaitCheckpoint(this::requireRunning);
        shipForAMoment();
        // It stays a little slow, so that later faults find work piled up.
        SinkTrouble.slowDown(5);
      }
    }
  }

  private void killProcess() throws Exception {
    running.cancel();
    Process process = job.startProcess(otherParallelism());
    try {
      awaitCheckpoint(
          () -> assertThat(process.isAlive()).as(contentOf(job.processLog().toFile())).isTrue());
      shipForAMoment();
      shipForAMoment();
    } finally {
      process.destroyForcibly().waitFor();
    }
    start();
  }

  private void silencePartition() throws Exception {
    int silent = random.nextInt(scenario.partitions());
    long since = shipper.now();
    shipper.leaveOut(silent);
    shipUntil(
        "a window closes without a partition",
        () -> outcome().reaches(since + Scenario.WINDOW_MILLIS, shipper.sent()));
    shipper.use(silent);
  }

  private void addPartition() throws Exception {
    int added = scenario.partitions();
    String topic = scenario.topic("logs");
    try (Admin admin = broker.admin()) {
      admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(added + 1))).all().get();
      var end = Map.of(new TopicPartition(topic, added), OffsetSpec.latest());
      Eventually.holds(
          "the partition can be written",
          () ->
              admin
                  .listOffsets(end)
                  .all()
                  .toCompletionStage()
                  .handle((ends, failure) -> failure == null)
                  .toCompletableFuture()
                  .get());
    }
    shipper.use(added);
    shipForAMoment();
  }

  /** Returns at some moment while the job is at work on what was sent. */
  private void shipForAMoment() throws Exception {
    if (random.nextInt(3) == 0) {
      shipper.ship(10, BUSY_PER_SECOND);
    }
    for (int bursts = random.nextInt(2, 7); bursts > 0; bursts--) {
      shipper.ship(10, USUAL_PER_SECOND);
      Thread.sleep(random.nextInt(250));
    }
  }

  /** Only this leaves the input to timing: a seed sends more records where the machine is slow. */
  private void shipUntil(String what, Callable<Boolean> condition) throws Exception {
    boolean happened =
        waitFor(
            () -> {
              shipper.ship(10, USUAL_PER_SECOND);
              return condition.call();
            });
    assertThat(happened).as(what).isTrue();
  }

  private void awaitCheckpoint(Runnable requireAlive) throws Exception {
    Optional<String> before = job.newestState();
    Eventually.holds(
        "a checkpoint is complete",
        () -> {
          requireAlive.run();
          return !job.newestState().equals(before);
        });
  }

  /** False if patience runs out. */
  private boolean waitFor(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    Eventually.holds(
        "the job catches up",
        () -> {
          requireRunning();
          return condition.call() || System.nanoTime() - deadline > 0;
        });
    return System.nanoTime() - deadline <= 0;
  }

  private void requireRunning() {
    if (running.hasEnded()) {
      running.await();
      throw new AssertionError("the job has ended");
    }
  }

  private void start() {
    running = job.start(cluster, otherParallelism());
  }

  private int otherParallelism() {
    tasks = (tasks + random.nextInt(ScenarioJob.MOST_TASKS - 1)) % ScenarioJob.MOST_TASKS + 1;
    return tasks;
  }

  /** Flink refuses a savepoint while a task is starting. */
  private void stop() throws Exception {
    Eventually.holds(
        "the job has stopped",
        () -> {
          requireRunning();
          return running
              .client()
              .stopWithSavepoint(false, job.state(), SavepointFormatType.CANONICAL)
              .handle((path, failure) -> failure == null)
              .get();
        });
    running.await();
  }

  private Outcome outcome() throws Exception {
    if (scenario.sink().isFolder()) {
      return new Outcome(
          lines(reader.firstSeen()), lines(WindowReader.all(job.folder().resolve("dead"))));
    }
    return new Outcome(
        broker.committedValues(scenario.topic("out")),
        broker.committedValues(scenario.topic("dead")));
  }

  /** Each would hold consumers up until its timeout. */
  private List<String> openTransactions() throws Exception {
    try (Admin admin = broker.admin()) {
      return admin.listTransactions().all().get().stream()
          .filter(listed -> listed.state() == TransactionState.ONGOING)
          .map(TransactionListing::transactionalId)
          .filter(id -> id.contains(scenario.topic("")))
          .toList();
    }
  }

  private static List<String> lines(Map<String, List<String>> files) {
    return files.values().stream().flatMap(List::stream).toList();
  }
}
