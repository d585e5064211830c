package io.pplflink.internal.execution;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.parallel.Lanes;
import io.pplflink.internal.parallel.OrderedTasks;
import io.pplflink.internal.parallel.RowLane;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lanes that each end in a sink of their own, which keeps what it is given.
 *
 * @param <S> the sinks
 */
final class UnorderedLanes<S extends RowSink> {
  private final Function<ErrorReporter, S> open;
  private final ErrorCounts errors;
  private final List<Opened<S>> opened = new CopyOnWriteArrayList<>();

  private record Opened<S>(S sink, @Nullable LaneErrors errors) {}

  UnorderedLanes(Function<ErrorReporter, S> open, ErrorCounts errors) {
    this.open = open;
    this.errors = errors;
  }

  Lanes on(int threads, BooleanSupplier wantsMore) {
    return new Lanes(this::here, this::apart, threads, false, wantsMore);
  }

  List<S> sinks() {
    return opened.stream().map(Opened::sink).toList();
  }

  /** Does some last work on each sink, side by side. */
  void finish(int threads, Consumer<S> work, BooleanSupplier wantsMore) {
    opened.stream().filter(lane -> lane.errors() == null).forEach(lane -> work.accept(lane.sink()));
    List<Opened<S>> apart = opened.stream().filter(lane -> lane.errors() != null).toList();
    OrderedTasks.run(
        apart.size(),
        threads,
        () -> apart,
        (lanes, number, handBack) -> {
          work.accept(lanes.get(number).sink());
          count(requireNonNull(lanes.get(number).errors()), handBack);
        },
        wantsMore);
  }

  private RowLane here() {
    S sink = open.apply(errors);
    opened.add(new Opened<>(sink, null));
    return RowLane.direct(sink, errors);
  }

  private RowLane apart(Consumer<Runnable> handBack) {
    var laneErrors = new LaneErrors(errors);
    S sink = open.apply(laneErrors);
    opened.add(new Opened<>(sink, laneErrors));
    return new RowLane(sink, laneErrors, () -> count(laneErrors, handBack));
  }

  private static void count(LaneErrors laneErrors, Consumer<Runnable> handBack) {
    Runnable counting = laneErrors.take();
    if (counting != null) {
      handBack.accept(counting);
    }
  }
}
