package io.pplflink.it.sink;

import io.pplflink.Ppl;
import io.pplflink.PplQuery;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The jobs of one test, on a topic of their own. They are cancelled when it ends. */
final class SinkJobs implements AfterEachCallback {
  /** Checkpoints so rare that none commits anything while a test runs. */
  static final String[] NO_COMMITS = {
    "execution.checkpointing.interval=10m", "execution.checkpointing.min-pause=10m"
  };

  private static final InMemoryReporter METRICS = InMemoryReporter.create();
  private static final EmbeddedCluster CLUSTER =
      new EmbeddedCluster(
          METRICS.addToConfiguration(
              Configuration.fromMap(
                  Map.of(
                      "parallelism.default", "3", "execution.checkpointing.interval", "300ms"))));

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(CLUSTER::close));
  }

  private final Broker broker = Broker.shared();
  private final int partitions;
  private final String topic;
  private final Configuration settings = new Configuration();
  private final List<RunningJob> started = new ArrayList<>();

  SinkJobs(int partitions) {
    this.partitions = partitions;
    topic = broker.newTopic("in", partitions);
  }

  /** For the jobs from now on. Each is KEY=VALUE. */
  SinkJobs set(String... pairs) {
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      settings.setString(parts[0], parts[1]);
    }
    return this;
  }

  /** Spreads records over the partitions. Single quotes in them stand for double ones. */
  void send(int count, IntFunction<String> record) {
    broker.send(
        IntStream.range(0, count)
            .mapToObj(
                n ->
                    new ProducerRecord<>(
                        topic, n % partitions, null, record.apply(n).replace('\'', '"'))));
  }

  /** Brings every partition to this second, with records that have {@code clock}. */
  void advanceTo(int second) {
    send(2 * partitions, n -> "{'ts':" + second + ",'clock':true}");
  }

  RunningJob start(String query, WindowedSink sink) {
    return start(query, sink, null);
  }

  RunningJob start(String query, WindowedSink sink, WindowedSink deadLetters) {
    StreamExecutionEnvironment env = CLUSTER.environment(RuntimeExecutionMode.STREAMING);
    env.configure(settings);
    PplQuery planned =
        Ppl.create()
            .source("logs", PplSource.kafka(broker.servers(), topic).option("idle", "0s"))
            .query(query);
    if (deadLetters == null) {
      planned.sinkTo(env, sink);
    } else {
      planned.sinkTo(env, sink, deadLetters);
    }
    RunningJob job = CLUSTER.submit(env, topic);
    started.add(job);
    return job;
  }

  /** Waits for something that the job must not end before. */
  static void await(RunningJob job, String what, Callable<Boolean> condition) throws Exception {
    Eventually.holds(what, () -> job.hasEnded() || condition.call());
    if (job.hasEnded()) {
      job.await();
      throw new AssertionError("the job ended before " + what);
    }
  }

  /** A counter of the group {@code ppl}, for each task that has it. */
  static List<Long> counts(RunningJob job, String name) {
    return METRICS.findMetrics(job.client().getJobID(), "\\.ppl\\." + name + "$").values().stream()
        .map(metric -> ((Counter) metric).getCount())
        .toList();
  }

  static long total(RunningJob job, String name) {
    return counts(job, name).stream().mapToLong(Long::longValue).sum();
  }

  /** Gives the savepoint. Flink refuses one while a task is still starting. */
  static String stop(RunningJob job, Path folder) throws Exception {
    String savepoint =
        Eventually.get(
            "the job has stopped",
            () ->
                job.client()
                    .stopWithSavepoint(
                        false, folder.toUri().toString(), SavepointFormatType.CANONICAL)
                    .exceptionally(starting -> "")
                    .get(),
            path -> !path.isEmpty() || job.hasEnded());
    job.await();
    return savepoint;
  }

  @Override
  public void afterEach(ExtensionContext unused) {
    started.forEach(RunningJob::cancel);
  }
}
