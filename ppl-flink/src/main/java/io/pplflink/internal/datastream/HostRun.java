package io.pplflink.internal.datastream;

import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.IOUtils;

/** A job in a user's own environment, wherever that runs, whose rows come back to the caller. */
final class HostRun implements Execution {
  private final CloseableIterator<Row> rows;
  private final RunningJob job;

  HostRun(DataStream<Row> result) {
    rows = result.collectAsync();
    try {
      job = new RunningJob(result.getExecutionEnvironment().executeAsync("ppl"));
    } catch (Exception e) {
      throw RunningJob.failure("the job did not start", e);
    }
  }

  @Override
  public void forEach(RowSink out) {
    while (hasNext()) {
      out.accept(rows.next());
    }
    job.await();
  }

  @Override
  public ErrorCounts errors() {
    return job.errors();
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(rows);
  }

  private boolean hasNext() {
    try {
      return rows.hasNext();
    } catch (RuntimeException e) {
      throw RunningJob.failure("the job failed", e);
    }
  }
}
