package io.pplflink.internal.parallel;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.RowSink;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A consumer of rows that several threads can give to.
 *
 * @param here opens a lane for the consumer's own thread
 * @param apart opens a lane for another thread. It hands work for the consumer's thread to the
 *     argument: whenever it is cut, and before that if it holds too much.
 * @param ordered whether the consumer sees in which order that work is run
 * @param wantsMore any thread may ask it
 */
public record Lanes(
    Supplier<RowLane> here,
    Function<Consumer<Runnable>, RowLane> apart,
    int threads,
    boolean ordered,
    BooleanSupplier wantsMore) {

  public static Lanes ofOneThread(RowSink out, ErrorReporter errors, BooleanSupplier wantsMore) {
    RowLane only = RowLane.direct(out, errors);
    return new Lanes(() -> only, unused -> only, 1, true, wantsMore);
  }

  /** The same consumer, behind some steps that each lane runs by itself. */
  public Lanes through(BiFunction<ErrorReporter, RowSink, RowSink> steps) {
    UnaryOperator<RowLane> behindSteps = lane -> lane.from(steps.apply(lane.errors(), lane.rows()));
    return new Lanes(
        () -> behindSteps.apply(here.get()),
        apart.andThen(behindSteps),
        threads,
        ordered,
        wantsMore);
  }

  /**
   * Runs numbered tasks that give rows, on as many threads as is allowed.
   *
   * @param open makes one thread's code for the tasks
   */
  public void fill(int tasks, int mostThreads, Function<RowLane, IntConsumer> open) {
    int used = Math.min(tasks, Math.min(threads, mostThreads));
    if (used <= 1) {
      IntConsumer code = open.apply(here.get());
      for (int task = 0; task < tasks && wantsMore.getAsBoolean(); task++) {
        code.accept(task);
      }
      return;
    }
    OrderedTasks.run(
        tasks,
        used,
        () -> {
          var worker = new LaneWorker(this);
          return Map.entry(worker, open.apply(worker.lane()));
        },
        (worker, task, handBack) ->
            worker.getKey().perform(() -> worker.getValue().accept(task), handBack),
        wantsMore);
  }
}
