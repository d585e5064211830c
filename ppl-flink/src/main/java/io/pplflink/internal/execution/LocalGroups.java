package io.pplflink.internal.execution;

import io.pplflink.internal.parallel.Lanes;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.group.GlobalSort;
import io.pplflink.internal.runtime.group.ProcessorFactory;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import io.pplflink.internal.runtime.shuffle.SortedPages;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupProcessor;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings groups together on the threads of this process, as a batch job does: with the same
 * senders, the same order of encoded rows and the same processors.
 */
final class LocalGroups {
  private static final int ROWS_PER_TASK = 1 << 10;
  private static final int ROWS_PER_BATCH = 16;

  private final EmbeddedCluster cluster;
  private final HeapBudget budget;
  private final ErrorCounts errors;
  private volatile boolean cancelled;
  private volatile @Nullable ClusterRun job;

  /** Opens one thread's sender. */
  interface Senders {
    ShuffleSender open(ErrorReporter errors, Consumer<EncodedRow> out, long budgetBytes);
  }

  /** Some rows, and how they are sent. */
  record Input(Consumer<Lanes> rows, Senders senders) {}

  private record Sending(ShuffleSender sender, LocalShuffle.Writer pages, List<Row> batch)
      implements RowSink {
    @Override
    public void accept(Row row) {
      if (batch.isEmpty() && !sender.prefersBatches()) {
        sender.add(row);
      } else if (batch.add(row) && batch.size() == ROWS_PER_BATCH) {
        sender.addAll(batch);
        batch.clear();
      }
    }

    void finish() {
      batch.forEach(sender::add);
      sender.endInput();
      sender.flush(EncodedRow.AT_THE_END);
      pages.flush();
    }
  }

  LocalGroups(EmbeddedCluster cluster, HeapBudget budget, ErrorCounts errors) {
    this.cluster = cluster;
    this.budget = budget;
    this.errors = errors;
  }

  /** Gives what processors make of the groups. Those of a key with no values come in order. */
  void process(List<Input> inputs, GroupKey key, ProcessorFactory processors, Lanes out) {
    boolean keyed = !key.values().isEmpty();
    try (var shuffle = new LocalShuffle(keyed, budget)) {
      inputs.forEach(input -> send(input, shuffle, out));
      if (!handOver(shuffle, keyed, processors, out)) {
        out.fill(
            shuffle.partitions(),
            shuffle.threadsWorthStarting(),
            lane -> {
              GroupProcessor processor = processors.open(lane.errors(), lane.rows());
              return partition ->
                  shuffle.consume(partition, rows -> rows.process(processor, out.wantsMore()));
            });
      }
    }
  }

  /** Gives the rows of one group as they are, in order. */
  void sort(Input input, Lanes out) {
    try (var shuffle = new LocalShuffle(false, budget)) {
      send(input, shuffle, out);
      if (!handOver(shuffle, false, GlobalSort.UNCHANGED, out)) {
        shuffle.consume(0, rows -> give(rows, shuffle.threadsWorthStarting(), out));
      }
    }
  }

  /** Cancels the job that it waits for, if any. Any thread may call it. */
  void cancel() {
    cancelled = true;
    ClusterRun running = job;
    if (running != null) {
      running.close();
    }
  }

  private static void give(SortedPages rows, int threads, Lanes out) {
    out.fill(
        (rows.size() + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        threads,
        lane ->
            task -> {
              int end = Math.min(rows.size(), (task + 1) * ROWS_PER_TASK);
              for (int rank = task * ROWS_PER_TASK;
                  rank < end && out.wantsMore().getAsBoolean();
                  rank++) {
                lane.rows().accept(rows.row(rank));
              }
            });
  }

  private void send(Input input, LocalShuffle shuffle, Lanes out) {
    var lanes =
        new UnorderedLanes<>(
            laneErrors -> {
              LocalShuffle.Writer pages = shuffle.new Writer();
              return new Sending(
                  input.senders().open(laneErrors, pages, budget.ofSender(out.threads())),
                  pages,
                  new ArrayList<>());
            },
            errors);
    Lanes sending = lanes.on(out.threads(), out.wantsMore());
    input.rows().accept(sending);
    if (lanes.sinks().isEmpty()) {
      // An aggregate of all rows has its row even if there are none.
      var unused = sending.here().get();
    }
    lanes.finish(out.threads(), Sending::finish, out.wantsMore());
  }

  /** False if the rows are in the heap, and still wanted. */
  private boolean handOver(
      LocalShuffle shuffle, boolean keyed, ProcessorFactory processors, Lanes out) {
    if (!out.wantsMore().getAsBoolean()) {
      return true;
    } else if (shuffle.overflow().isEmpty()) {
      return false;
    }
    try (var overflow = new OverflowJob(shuffle.overflow());
        ClusterRun run = overflow.start(cluster, keyed, processors)) {
      job = run;
      RowSink rows = out.here().get().rows();
      while (!cancelled && out.wantsMore().getAsBoolean() && run.hasNext()) {
        rows.accept(run.next());
      }
      errors.add(run.errors());
    } finally {
      job = null;
    }
    return true;
  }
}
