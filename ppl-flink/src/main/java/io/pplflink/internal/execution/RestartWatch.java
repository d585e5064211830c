package io.pplflink.internal.execution;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.unstable.FailureHistory;
import io.pplflink.internal.unstable.FailureHistory.Failure;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Asks a job's cluster every second whether the job has restarted, and why. */
public final class RestartWatch implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 10;

  private final RunningJob job;
  private final Configuration cluster;
  private final Restarts restarts;
  private final CompletableFuture<PplException> hopeless = new CompletableFuture<>();
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(new ExecutorThreadFactory("ppl-restarts"));
  private @Nullable FailureHistory history;

  /** Sees nothing unless the settings hold the REST address of the job's cluster. */
  public RestartWatch(RunningJob job, Configuration cluster, Consumer<String> warn) {
    this.job = job;
    this.cluster = cluster;
    restarts = new Restarts(warn);
    var unused = clock.scheduleWithFixedDelay(this::look, 1, 1, TimeUnit.SECONDS);
  }

  /** Completes with the reason, once more restarts will not help. */
  public CompletableFuture<PplException> hopeless() {
    return hopeless;
  }

  /** Whether the job has restarted, after one more look. */
  public synchronized boolean sawRestart() {
    look();
    return restarts.count() > 0;
  }

  @Override
  public void close() {
    clock.shutdownNow();
    synchronized (this) {
      if (history != null) {
        history.close();
      }
    }
  }

  private synchronized void look() {
    if (clock.isShutdown() || !cluster.contains(RestOptions.ADDRESS)) {
      return;
    }
    try {
      if (history == null) {
        history = new FailureHistory(cluster, job.client().getJobID());
      }
      List<Failure> failures = history.latest().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      // A failure that has ended the job is no restart, and is reported as its error.
      if (!failures.isEmpty() && !hasFailed()) {
        failures.forEach(failure -> restarts.see(failure).ifPresent(hopeless::complete));
      }
    } catch (IOException | ExecutionException | TimeoutException e) {
      LoggerFactory.getLogger(RestartWatch.class).info("The cluster did not answer", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean hasFailed() throws ExecutionException, InterruptedException, TimeoutException {
    JobStatus status = job.client().getJobStatus().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    return status == JobStatus.FAILING || status == JobStatus.FAILED;
  }
}
