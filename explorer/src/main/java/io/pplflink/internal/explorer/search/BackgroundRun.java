package io.pplflink.internal.explorer.search;

import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a plan on a thread of its own, so that the request's thread can watch the client. */
public final class BackgroundRun implements AutoCloseable {
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile @Nullable Execution execution;
  private volatile @Nullable Throwable failure;
  private volatile boolean cancelled;

  private BackgroundRun() {}

  /** Gives the rows to {@code out} until they end, or it has {@code enough}. */
  public static BackgroundRun start(
      Supplier<Execution> starter, RowSink out, BooleanSupplier enough) {
    var run = new BackgroundRun();
    var thread = new Thread(() -> run.feed(starter, out, enough), "ppl-ui-query");
    thread.setDaemon(true);
    thread.start();
    return run;
  }

  /** Whether it has ended within the time. Throws its failure, if it has one. */
  public boolean await(Duration time) throws InterruptedException {
    boolean done = ended.await(time.toMillis(), TimeUnit.MILLISECONDS);
    Throwable thrown = failure;
    if (thrown != null) {
      throw RunningJob.failure("the query failed", thrown);
    }
    return done;
  }

  public ErrorCounts errors() {
    Execution run = execution;
    return run == null ? new ErrorCounts() : run.errors();
  }

  /** Cancels it, and waits until it has stopped. */
  @Override
  public void close() {
    cancelled = true;
    Execution run = execution;
    try {
      if (run != null) {
        run.close();
      }
      ended.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void feed(Supplier<Execution> starter, RowSink out, BooleanSupplier enough) {
    try (Execution run = starter.get()) {
      execution = run;
      if (!cancelled) {
        run.forEach(
            row -> {
              if (!cancelled) {
                out.accept(row);
                if (enough.getAsBoolean()) {
                  cancelled = true;
                  run.close();
                }
              }
            });
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      ended.countDown();
    }
  }
}
