package io.pplflink.internal.file.sink;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.output.ProxyOutputStream;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;

/**
 * Has a growing file written to the disk meanwhile. Otherwise the sync that ends it would hold its
 * task, and soon the whole job, for as long as the disk needs for all of it.
 */
final class BackgroundSync {
  private static final long STEP_BYTES = 4 << 20;

  private static final ExecutorService THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          1,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          new ExecutorThreadFactory("ppl-file-sync"));

  private Future<?> running = CompletableFuture.completedFuture(null);
  private long unsynced;

  /** Forces a file's bytes to the disk, from any thread. */
  interface Sync {
    void run() throws IOException;
  }

  /** The same stream, whose writes are counted. */
  OutputStream watching(OutputStream file, Sync sync) {
    return new ProxyOutputStream(file) {
      @Override
      protected void afterWrite(int bytes) throws IOException {
        wrote(bytes, sync);
      }
    };
  }

  void wrote(int bytes, Sync sync) throws IOException {
    unsynced += bytes;
    if (unsynced >= STEP_BYTES && running.isDone()) {
      await();
      unsynced = 0;
      running =
          THREADS.submit(
              () -> {
                sync.run();
                return null;
              });
    }
  }

  /** Must come before the last sync, since a system reports a failed write only once. */
  void await() throws IOException {
    try {
      running.get();
    } catch (ExecutionException e) {
      throw new IOException("cannot write to the disk", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
