package io.pplflink.internal.execution;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import java.net.ConnectException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.util.SerializedThrowable;

/** A job on any cluster, whose failures reach the caller as a {@link PplException}. */
public final class RunningJob {
  private final JobClient client;
  private final CompletableFuture<JobExecutionResult> result;

  private volatile Map<String, Object> lastKnown = Map.of();
  private volatile boolean cancelled;

  public RunningJob(JobClient client) {
    this.client = client;
    result = client.getJobExecutionResult();
  }

  /** Flink's own handle on the job. */
  public JobClient client() {
    return client;
  }

  public boolean hasEnded() {
    return result.isDone();
  }

  /** Waits until the job has finished, or was stopped or cancelled from here. */
  public void await() {
    try {
      await(result);
    } catch (PplException e) {
      if (!cancelled) {
        throw e;
      }
    }
  }

  /** Ends the job, and waits until its tasks have. */
  public void cancel() {
    if (!hasEnded()) {
      cancelled = true;
      lastKnown = accumulators();
      // It fails if the job has ended meanwhile, which is as good.
      client.cancel().exceptionally(alreadyEnded -> null).join();
      await();
    }
  }

  /** Ends the job with its windows still open, and gives the path from which it can go on. */
  public String stopWithSavepoint(String directory) {
    return await(client.stopWithSavepoint(false, directory, SavepointFormatType.CANONICAL));
  }

  /** The errors since the job last started. While it runs they lag by a heartbeat. */
  public ErrorCounts errors() {
    return JobErrorReporter.summary(accumulators());
  }

  /** What the latest attempt of each task has counted. */
  public Map<String, Object> accumulators() {
    var accumulators =
        hasEnded()
            ? result.thenApply(JobExecutionResult::getAllAccumulatorResults)
            : client.getAccumulators();
    return accumulators.exceptionally(ended -> lastKnown).join();
  }

  /** Runs an action when the job has ended, for whatever reason. */
  void whenEnded(Runnable action) {
    var unused = result.whenComplete((finished, failure) -> action.run());
  }

  static <T> T await(CompletableFuture<T> future) {
    try {
      return future.get();
    } catch (ExecutionException | CancellationException e) {
      throw failure("the job failed", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PplException.runtime("interrupted while waiting for the job", e);
    }
  }

  /** Our own error if a task threw one; else one that names the root of what Flink has wrapped. */
  public static PplException failure(String what, Throwable thrown) {
    Throwable root = thrown;
    Throwable caller = thrown;
    for (Throwable cause = thrown; cause != null; cause = root.getCause()) {
      caller = root;
      root = SerializedThrowable.get(cause, RunningJob.class.getClassLoader());
      if (root instanceof PplException own) {
        return own;
      }
    }
    // Java's own words for a refused connection lack the address, which its caller adds.
    boolean refused = root.toString().contains(ConnectException.class.getName());
    return PplException.runtime(what + ": " + (refused ? caller.getMessage() : root), thrown);
  }
}
