package io.pplflink.internal.execution;

import io.pplflink.internal.parallel.BatchSink;
import io.pplflink.internal.parallel.Batcher;
import io.pplflink.internal.parallel.Lanes;
import io.pplflink.internal.parallel.RowLane;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Lanes into a sink that takes its rows on one thread, in order. */
record OrderedLanes(RowSink out, ErrorCounts errors, BooleanSupplier wantsMore) {
  /** One record can become a great many rows. */
  private static final int MOST_HELD_ROWS = 1 << 12;

  Lanes on(int threads) {
    return new Lanes(() -> RowLane.direct(out, errors), this::open, threads, true, wantsMore);
  }

  private RowLane open(Consumer<Runnable> handBack) {
    var laneErrors = new LaneErrors(errors);
    Batcher batcher = out instanceof BatchSink sink ? sink.newBatcher() : new RowList(laneErrors);
    var held = new int[1];
    Runnable cut =
        () -> {
          held[0] = 0;
          Runnable rows = batcher.cut();
          Runnable counting = laneErrors.take();
          handBack.accept(
              () -> {
                rows.run();
                if (counting != null && wantsMore.getAsBoolean()) {
                  counting.run();
                }
              });
        };
    return new RowLane(
        row -> {
          batcher.accept(row);
          if (++held[0] == MOST_HELD_ROWS) {
            cut.run();
          }
        },
        laneErrors,
        cut);
  }

  /** Keeps errors in their places among the rows, so that none counts after a full {@code head}. */
  private final class RowList implements Batcher {
    private final LaneErrors laneErrors;
    private List<Runnable> events = new ArrayList<>();

    RowList(LaneErrors laneErrors) {
      this.laneErrors = laneErrors;
    }

    @Override
    public void accept(Row row) {
      Runnable counting = laneErrors.take();
      if (counting != null) {
        events.add(counting);
      }
      events.add(() -> out.accept(row));
    }

    @Override
    public Runnable cut() {
      List<Runnable> batch = events;
      events = new ArrayList<>();
      return () -> {
        for (int i = 0; i < batch.size() && wantsMore.getAsBoolean(); i++) {
          batch.get(i).run();
        }
      };
    }
  }
}
