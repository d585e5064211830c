package io.pplflink.internal.cli.query;

import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.terminal.StreamPrinter;
import java.io.Flushable;
import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shows what a running query has given so far, even while it waits for more input. */
final class Ticker implements AutoCloseable {
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Ticker::newThread);
  private final ScheduledFuture<?> ticks;
  private volatile @Nullable Exception failure;

  /** If a tick fails, the run is closed, and {@link #close} throws the failure. */
  Ticker(Flushable tick, Execution run) {
    long period = StreamPrinter.TICK.toMillis();
    ticks =
        clock.scheduleWithFixedDelay(
            () -> {
              try {
                tick.flush();
              } catch (IOException | RuntimeException e) {
                failure = e;
                run.close();
              }
            },
            period,
            period,
            TimeUnit.MILLISECONDS);
  }

  /** Not Flink's thread factory, whose logger would search every jar for its settings. */
  private static Thread newThread(Runnable ticks) {
    var thread = new Thread(ticks, "ppl-output");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() throws IOException {
    ticks.cancel(false);
    clock.shutdown();
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    }
  }
}
