package io.pplflink.internal.execution;

import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.translate.Translator;
import io.pplflink.internal.unstable.Submission;
import java.time.Duration;
import java.util.function.Supplier;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.minicluster.MiniClusterJobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * A Flink cluster in this process, on loopback. It starts with its first job, and runs any number.
 */
public final class EmbeddedCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final long MANAGED_MEBIBYTES_PER_SLOT = 128;

  private final Supplier<Configuration> given;
  private final int parallelism;
  private final boolean hasGivenMode;

  private @Nullable MiniCluster cluster;
  private boolean closed;

  /** Takes any Flink setting, of the cluster or of its jobs; each overrides our default. */
  public EmbeddedCluster(Configuration overrides) {
    var copy = new Configuration(overrides);
    given = () -> copy;
    parallelism = parallelismIn(overrides);
    hasGivenMode = overrides.contains(ExecutionOptions.RUNTIME_MODE);
  }

  /**
   * One with just the {@link JobDefaults}. It loads nothing of Flink before it has a job, which
   * would be a quarter of the time of a small query.
   */
  public EmbeddedCluster(int parallelism) {
    given = () -> JobDefaults.under(new Configuration());
    this.parallelism = parallelism;
    hasGivenMode = false;
  }

  private Configuration settings() {
    Configuration overrides = given.get();
    int slots = overrides.getOptional(TaskManagerOptions.NUM_TASK_SLOTS).orElse(parallelism);
    Configuration settings =
        onLoopback()
            .set(CoreOptions.DEFAULT_PARALLELISM, parallelism)
            .set(TaskManagerOptions.NUM_TASK_SLOTS, slots)
            .set(
                TaskManagerOptions.MANAGED_MEMORY_SIZE,
                MemorySize.ofMebiBytes(MANAGED_MEBIBYTES_PER_SLOT * slots))
            .set(PipelineOptions.GENERIC_TYPES, false)
            // The REST API answers from a copy of the job that is up to this old.
            .set(WebOptions.REFRESH_INTERVAL, Duration.ofMillis(100));
    // Flink's defaults suit thousands of tasks, and would let only four shuffles run at once.
    settings.setString("taskmanager.network.sort-shuffle.min-buffers", "32");
    settings.addAll(overrides);
    if (overrides.contains(RestOptions.PORT) && !overrides.contains(RestOptions.BIND_PORT)) {
      settings.removeConfig(RestOptions.BIND_PORT);
    }
    return settings;
  }

  /** Adds network buffers to the 64 MiB of an embedded cluster, unless the settings give a size. */
  public static void makeRoomForShuffles(Configuration settings, long shuffles) {
    if (shuffles > 0
        && !settings.contains(TaskManagerOptions.NETWORK_MEMORY_MIN)
        && !settings.contains(TaskManagerOptions.NETWORK_MEMORY_MAX)) {
      long tasks = parallelismIn(settings);
      // A task needs one buffer for each that it sends to, two for each that it hears from, and two
      // more.
      MemorySize size =
          settings
              .get(TaskManagerOptions.MEMORY_SEGMENT_SIZE)
              .multiply((double) shuffles * tasks * (3 * tasks + 2))
              .add(MemorySize.ofMebiBytes(64));
      settings
          .set(TaskManagerOptions.NETWORK_MEMORY_MIN, size)
          .set(TaskManagerOptions.NETWORK_MEMORY_MAX, size);
    }
  }

  private static int parallelismIn(Configuration settings) {
    return settings
        .getOptional(CoreOptions.DEFAULT_PARALLELISM)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  /** The settings that keep every server of a cluster on loopback, on free ports. */
  public static Configuration onLoopback() {
    return new Configuration()
        .set(JobManagerOptions.BIND_HOST, LOOPBACK)
        .set(JobManagerOptions.ADDRESS, LOOPBACK)
        .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
        .set(TaskManagerOptions.HOST, LOOPBACK)
        .set(RestOptions.BIND_ADDRESS, LOOPBACK)
        .set(RestOptions.ADDRESS, LOOPBACK)
        .set(RestOptions.BIND_PORT, "0");
  }

  /** How many tasks or threads work side by side. */
  public int parallelism() {
    return parallelism;
  }

  /** Whether the settings say in which mode jobs run, and so ask for a job. */
  boolean hasGivenMode() {
    return hasGivenMode;
  }

  /** An environment in which to build one job for {@link #submit} or {@link #collect}. */
  public StreamExecutionEnvironment environment(RuntimeExecutionMode preferredMode) {
    Configuration job = settings();
    if (!job.contains(ExecutionOptions.RUNTIME_MODE)) {
      job.set(ExecutionOptions.RUNTIME_MODE, preferredMode);
    }
    return new StreamExecutionEnvironment(job);
  }

  /** Starts a plan as a job whose rows come back to this process. */
  public ClusterRun start(Plan plan) {
    return collect(new Translator(plan, environment(Translator.modeFor(plan))).orderedRows());
  }

  /** Starts the job that gives these rows, which come back to this process. */
  public ClusterRun collect(DataStream<Row> rows) {
    var handover = new Handover();
    try {
      handover.receive(rows);
      return new ClusterRun(submit(rows.getExecutionEnvironment(), "ppl"), handover);
    } catch (RuntimeException e) {
      handover.close();
      throw e;
    }
  }

  /** Starts the job that was built in an environment. */
  public RunningJob submit(StreamExecutionEnvironment env, String name) {
    MiniCluster started = started();
    JobID id = RunningJob.await(Submission.of(env, name, started));
    return new RunningJob(
        new MiniClusterJobClient(
            id,
            started,
            getClass().getClassLoader(),
            MiniClusterJobClient.JobFinalizationBehavior.NOTHING));
  }

  /** The settings with which a client reaches this cluster's REST API. */
  public Configuration restSettings() {
    return settings().set(RestOptions.PORT, RunningJob.await(started().getRestAddress()).getPort());
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (cluster != null) {
      RunningJob.await(cluster.closeAsync());
      cluster = null;
    }
  }

  private synchronized MiniCluster started() {
    if (closed) {
      throw new IllegalStateException("the cluster is closed");
    } else if (cluster == null) {
      Configuration settings = settings();
      var starting =
          new MiniCluster(
              new MiniClusterConfiguration.Builder()
                  .setConfiguration(settings)
                  .setCommonBindAddress(LOOPBACK)
                  .setNumTaskManagers(
                      settings.get(TaskManagerOptions.MINI_CLUSTER_NUM_TASK_MANAGERS))
                  .setNumSlotsPerTaskManager(settings.get(TaskManagerOptions.NUM_TASK_SLOTS))
                  .build());
      try {
        starting.start();
      } catch (Exception e) {
        throw RunningJob.failure("the embedded cluster did not start", e);
      }
      cluster = starting;
    }
    return cluster;
  }
}
