package io.pplflink.internal.parallel;

import io.pplflink.diagnostic.PplException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on several threads, and what they hand back on the caller's, in the order of the
 * tasks. Workers stay only a few tasks ahead of the caller, so memory is bounded.
 *
 * @param <W> what one worker keeps from task to task
 */
public final class OrderedTasks<W> {
  private static final int TASKS_AHEAD_PER_THREAD = 8;
  private static final int RESULTS_AHEAD_PER_TASK = 4;
  private static final long MILLIS_BETWEEN_LOOKS = 50;

  private final Supply<W> supply;
  private final int threads;
  private final Object supplying = new Object();
  private final Deque<Results> begun = new ArrayDeque<>();
  private int running;
  private boolean fetching;
  private boolean exhausted;
  private boolean stopped;

  /** Where the tasks come from. */
  public interface Supply<W> {
    /** Called once on each thread, one at a time. */
    W newWorker();

    /** The next task, or null after the last. Called on one thread at a time, and may block. */
    @Nullable Task next(W worker);

    /** Says that long tasks should give up, since nobody waits for what they hand back. */
    default void abandon() {}

    /** Called once, when {@link #next} will not be called again. Tasks may still be running. */
    default void close() {}
  }

  /** Some work for one thread. */
  @FunctionalInterface
  public interface Task {
    /** Does the work. What it hands back is run on the caller's thread, when its turn has come. */
    void run(Consumer<Runnable> handBack);
  }

  /** The work of the task that has a number. */
  @FunctionalInterface
  public interface Numbered<W> {
    void run(W worker, int number, Consumer<Runnable> handBack);
  }

  private static final class Results {
    final Deque<Runnable> waiting = new ArrayDeque<>();
    boolean ended;
    @Nullable Throwable failure;
  }

  private OrderedTasks(Supply<W> supply, int threads) {
    this.supply = supply;
    this.threads = threads;
  }

  /**
   * Runs until the tasks end or no more is wanted, and throws the failure of a task in its turn. It
   * waits for the tasks that have begun, but not for a supply that blocks.
   */
  public static <W> void run(Supply<W> supply, int threads, BooleanSupplier wantsMore) {
    new OrderedTasks<>(supply, threads).run(wantsMore);
  }

  /** The same for a known number of tasks. It starts no thread where one would be enough. */
  public static <W> void run(
      int count, int threads, Supplier<W> workers, Numbered<W> tasks, BooleanSupplier wantsMore) {
    if (Math.min(count, threads) <= 1) {
      W worker = workers.get();
      for (int number = 0; number < count && wantsMore.getAsBoolean(); number++) {
        tasks.run(worker, number, Runnable::run);
      }
      return;
    }
    Supply<W> supply =
        new Supply<>() {
          private int next;

          @Override
          public W newWorker() {
            return workers.get();
          }

          @Override
          public @Nullable Task next(W worker) {
            int number = next++;
            return number < count ? handBack -> tasks.run(worker, number, handBack) : null;
          }
        };
    run(supply, Math.min(count, threads), wantsMore);
  }

  private void run(BooleanSupplier wantsMore) {
    try {
      for (int i = 0; i < threads; i++) {
        var thread = new Thread(this::work, "ppl-worker-" + i);
        thread.setDaemon(true);
        thread.start();
      }
      for (Runnable result = take(wantsMore); result != null; result = take(wantsMore)) {
        result.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PplException.runtime("interrupted while waiting for rows", e);
    } finally {
      stop();
    }
  }

  private synchronized @Nullable Runnable take(BooleanSupplier wantsMore)
      throws InterruptedException {
    while (wantsMore.getAsBoolean() && !(exhausted && begun.isEmpty())) {
      Results first = begun.peek();
      if (first != null && !first.waiting.isEmpty()) {
        if (first.waiting.size() == RESULTS_AHEAD_PER_TASK) {
          notifyAll();
        }
        return first.waiting.remove();
      } else if (first == null || !first.ended) {
        wait(MILLIS_BETWEEN_LOOKS);
      } else if (first.failure instanceof Error error) {
        throw error;
      } else if (first.failure instanceof RuntimeException exception) {
        throw exception;
      } else {
        begun.remove();
        notifyAll();
      }
    }
    return null;
  }

  private void stop() {
    supply.abandon();
    boolean closesHere;
    synchronized (this) {
      stopped = true;
      closesHere = !fetching;
      notifyAll();
      while (running > 0) {
        await();
      }
    }
    if (closesHere) {
      supply.close();
    }
  }

  private void work() {
    W worker = null;
    while (true) {
      var results = new Results();
      Task task = null;
      synchronized (supplying) {
        if (!begin(results)) {
          return;
        }
        try {
          worker = worker == null ? supply.newWorker() : worker;
          task = supply.next(worker);
        } catch (RuntimeException | Error e) {
          results.failure = e;
        }
        if (!fetched(results, task != null)) {
          supply.close();
          return;
        }
      }
      if (task != null) {
        perform(task, results);
      }
    }
  }

  private synchronized boolean begin(Results results) {
    while (!stopped && !exhausted && begun.size() >= TASKS_AHEAD_PER_THREAD * threads) {
      await();
    }
    fetching = !stopped && !exhausted;
    if (fetching) {
      begun.add(results);
    }
    return fetching;
  }

  /** False if the caller has left meanwhile. */
  private synchronized boolean fetched(Results results, boolean gotTask) {
    fetching = false;
    if (!gotTask) {
      exhausted = true;
      results.ended = true;
      notifyAll();
    } else if (!stopped) {
      running++;
    }
    return !stopped;
  }

  private void perform(Task task, Results results) {
    try {
      task.run(result -> put(result, results));
    } catch (RuntimeException | Error e) {
      results.failure = e;
    } finally {
      synchronized (this) {
        exhausted |= results.failure != null;
        results.ended = true;
        running--;
        // To wake the caller for each task would cost a tenth as much as the tasks do.
        if (stopped || exhausted || 2 * begun.size() >= TASKS_AHEAD_PER_THREAD * threads) {
          notifyAll();
        }
      }
    }
  }

  private synchronized void put(Runnable result, Results results) {
    while (!stopped && results.waiting.size() >= RESULTS_AHEAD_PER_TASK) {
      await();
    }
    if (!stopped) {
      results.waiting.add(result);
      // The first is usually the last too, and can wait for those of the next tasks.
      if (results.waiting.size() > 1) {
        notifyAll();
      }
    }
  }

  /** Waits for a change. An interrupt is kept for later, since what is awaited is under way. */
  @SuppressWarnings("WaitNotInLoop") // Each caller loops.
  private void await() {
    boolean interrupted = Thread.interrupted();
    try {
      wait();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
