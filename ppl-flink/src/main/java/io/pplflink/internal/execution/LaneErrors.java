package io.pplflink.internal.execution;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The errors of one lane, which wait to be counted on the thread of its run. */
final class LaneErrors implements ErrorReporter {
  private final ErrorCounts total;
  private final Set<ErrorReporter.Kind> described = EnumSet.noneOf(ErrorReporter.Kind.class);
  private @Nullable ErrorCounts waiting;

  LaneErrors(ErrorCounts total) {
    this.total = total;
  }

  @Override
  public void report(ErrorReporter.Kind kind, Supplier<String> description) {
    waiting = waiting == null ? new ErrorCounts() : waiting;
    // Only a lane's first can be the run's example, and to name a line may mean to wait for it.
    waiting.report(kind, described.add(kind) ? description : () -> "");
  }

  /** The work that counts the errors since the last call; null if there were none. */
  @Nullable Runnable take() {
    ErrorCounts taken = waiting;
    waiting = null;
    return taken == null ? null : () -> total.add(taken);
  }
}
