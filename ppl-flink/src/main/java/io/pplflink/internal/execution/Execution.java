package io.pplflink.internal.execution;

import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;

/**
 * One run of a plan, whose rows come back to the caller.
 *
 * <pre>{@code
 * try (var cluster = new EmbeddedCluster(settings);
 *     Execution run = Execution.of(plan, cluster)) {
 *   run.forEach(row -> print(row));
 * }
 * }</pre>
 */
public interface Execution extends AutoCloseable {
  /** On threads of this process if the plan allows; else as a job, which starts the cluster. */
  static Execution of(Plan plan, EmbeddedCluster cluster) {
    return LocalRun.of(plan, cluster).orElseGet(() -> cluster.start(plan));
  }

  /** On the caller's thread alone if no row has to wait for another; else as a job. */
  static Execution onOneThreadOrAsJob(Plan plan, EmbeddedCluster cluster) {
    return LocalRun.onOneThread(plan, cluster).orElseGet(() -> cluster.start(plan));
  }

  /**
   * Gives the rows on this thread, in the layout of the plan's last node, until they end or the run
   * is closed. Bounded rows come in order. They must not be changed. A {@link
   * io.pplflink.internal.parallel.BatchSink} may get them from other threads, in batches.
   *
   * @throws io.pplflink.diagnostic.PplException if the run fails
   */
  void forEach(RowSink out);

  /** The errors so far; all of them once the rows have ended. */
  ErrorCounts errors();

  /** Cancels the run if it has not ended. Any thread may call it. */
  @Override
  void close();
}
