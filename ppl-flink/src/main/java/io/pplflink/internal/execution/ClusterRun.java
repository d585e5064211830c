package io.pplflink.internal.execution;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** A job on the embedded cluster, and its rows. One thread iterates; any may close. */
public final class ClusterRun implements Execution, Iterator<Row> {
  private final RunningJob job;
  private final Handover handover;

  private Deque<Row> taken = new ArrayDeque<>();

  ClusterRun(RunningJob job, Handover handover) {
    this.job = job;
    this.handover = handover;
    job.whenEnded(handover::close);
  }

  public RunningJob job() {
    return job;
  }

  /** Waits for a row or for the job's end, and throws the {@link PplException} of a failed job. */
  @Override
  public boolean hasNext() {
    try {
      if (taken.isEmpty()) {
        taken = handover.take();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PplException.runtime("interrupted while waiting for rows", e);
    }
    if (taken.isEmpty()) {
      job.await();
    }
    return !taken.isEmpty();
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return taken.remove();
  }

  @Override
  public void forEach(RowSink out) {
    forEachRemaining(out::accept);
  }

  @Override
  public ErrorCounts errors() {
    return job.errors();
  }

  @Override
  public void close() {
    handover.close();
    job.cancel();
  }
}
