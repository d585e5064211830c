package io.pplflink.internal.cli.run;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.ExitStatus;
import io.pplflink.internal.cli.console.Interrupts;
import io.pplflink.internal.cli.console.ProgressBar;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.JobDefaults;
import io.pplflink.internal.execution.RecordSummary;
import io.pplflink.internal.execution.RestartWatch;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.internal.translate.JobPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;

/**
 * Queries and their sinks, as a Flink job. Each way of running it gives the command's exit status.
 */
record Job(JobPlan delivery, String name, Streams streams) {
  private static final Duration USUAL_CHECKPOINT_INTERVAL = Duration.ofSeconds(10);

  int runEmbedded(Configuration given) throws IOException {
    Configuration settings = settings(given);
    EmbeddedCluster.makeRoomForShuffles(settings, delivery.extraShuffles());
    Path scratch = null;
    if (isCheckpointed(settings)
        && !settings.contains(CheckpointingOptions.CHECKPOINTS_DIRECTORY)) {
      streams.warn("without --checkpoint-dir, this job cannot go on where it stops");
      scratch = Files.createTempDirectory("ppl-checkpoints");
      new CheckpointFolder(scratch.toString()).addTo(settings);
    }
    try (var interrupts = new Interrupts();
        var cluster = new EmbeddedCluster(settings)) {
      StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.STREAMING);
      delivery.addTo(env, "ppl");
      try (var progress = ProgressBar.of(delivery.plans(), streams, delivery.printsRows())) {
        RunningJob job = cluster.submit(env, name);
        return follow(job, cluster.restSettings(), interrupts, scratch == null, progress::close);
      }
    } finally {
      if (scratch != null) {
        FileUtils.deleteDirectoryQuietly(scratch.toFile());
      }
    }
  }

  int runOnCluster(Configuration given) throws Exception {
    RemoteCluster.checkReachable(given);
    Configuration settings = settings(given);
    settings.set(
        PipelineOptions.JARS,
        settings.getOptional(PipelineOptions.JARS).orElseGet(RemoteCluster::jars));
    var env = new StreamExecutionEnvironment(settings);
    delivery.addTo(env, "ppl");
    try (var interrupts = new Interrupts()) {
      return follow(new RunningJob(env.executeAsync()), settings, interrupts, true, () -> {});
    }
  }

  /**
   * Under {@code flink run}, whose own settings win over our defaults, and which does the waiting.
   */
  int handToFlink(Configuration given) throws Exception {
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(given);
    env.configure(settings(Configuration.fromMap(env.getConfiguration().toMap())));
    delivery.addTo(env, "ppl");
    env.execute();
    return 0;
  }

  private Configuration settings(Configuration given) {
    boolean streaming = delivery.isEndless() || !delivery.runsInBatch();
    boolean resumable =
        given.contains(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
            || given.contains(StateRecoveryOptions.SAVEPOINT_PATH);
    var settings =
        new Configuration()
            .set(PipelineOptions.NAME, name)
            .set(
                ExecutionOptions.RUNTIME_MODE,
                streaming || resumable || isCheckpointed(given)
                    ? RuntimeExecutionMode.STREAMING
                    : RuntimeExecutionMode.BATCH);
    if (resumable || delivery.wantsCheckpoints()) {
      settings.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, USUAL_CHECKPOINT_INTERVAL);
    }
    settings.addAll(JobDefaults.under(given));
    settings
        .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
        .ifPresent(path -> streams.err().println("Resuming from " + path));
    return settings;
  }

  private int follow(
      RunningJob job,
      Configuration settings,
      Interrupts interrupts,
      boolean keepsSavepoint,
      Runnable beforeEnding) {
    boolean endless = delivery.isEndless();
    if (endless) {
      streams.err().println("Job " + job.client().getJobID() + " is running. Ctrl-C stops it.");
    }
    try (var restarts = new RestartWatch(job, settings, streams::warn)) {
      CompletableFuture<Boolean> ended = endOf(job);
      // Whoever sets a restart strategy has said when to give up.
      CompletableFuture<PplException> hopeless =
          settings.contains(RestartStrategyOptions.RESTART_STRATEGY)
              ? new CompletableFuture<>()
              : restarts.hopeless();
      CompletableFuture.anyOf(ended, hopeless, interrupts.caught()).join();
      beforeEnding.run();
      int status = 0;
      if (ended.isDone()) {
        job.await();
      } else if (hopeless.isDone()) {
        job.cancel();
        throw hopeless.join();
      } else if (isCheckpointed(settings)
          && settings.contains(CheckpointingOptions.SAVEPOINT_DIRECTORY)) {
        stopWithSavepoint(
            job, settings.get(CheckpointingOptions.SAVEPOINT_DIRECTORY), keepsSavepoint);
        status = endless ? 0 : ExitStatus.INTERRUPTED;
      } else {
        job.cancel();
        status = ExitStatus.INTERRUPTED;
      }
      boolean restarted = restarts.sawRestart();
      streams.warnOf(job.errors());
      streams.err().println(RecordSummary.line(job.accumulators(), restarted));
      return status;
    }
  }

  private void stopWithSavepoint(RunningJob job, String folder, boolean keepsSavepoint) {
    streams.err().println("Stopping. A second Ctrl-C does not wait.");
    try {
      String savepoint = job.stopWithSavepoint(folder);
      job.await();
      if (keepsSavepoint) {
        streams.err().println("Stopped with the savepoint " + savepoint);
      }
    } catch (PplException e) {
      job.cancel();
      throw PplException.runtime("stopped with no savepoint: " + e.message(), e)
          .withHint(keepsSavepoint ? "the next run resumes from the last checkpoint" : null);
    }
  }

  private static boolean isCheckpointed(Configuration settings) {
    return settings.contains(CheckpointingOptions.CHECKPOINTING_INTERVAL);
  }

  private static CompletableFuture<Boolean> endOf(RunningJob job) {
    return job.client().getJobExecutionResult().handle((result, failure) -> true);
  }
}
