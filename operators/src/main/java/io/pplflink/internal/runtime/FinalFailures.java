package io.pplflink.internal.runtime;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.RowSink;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Keeps a job from restarting for a record, which would be just as malformed the next time. */
public final class FinalFailures {
  private FinalFailures() {}

  /** What to throw so that a failure ends the job. */
  public static RuntimeException ending(Throwable cause) {
    return new SuppressRestartsException(cause);
  }

  /** The same steps, whose refusal of a record ends the job. */
  public static RowSink of(RowSink steps) {
    return row -> {
      try {
        steps.accept(row);
      } catch (PplException e) {
        throw ending(e);
      }
    };
  }
}
