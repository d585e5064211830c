package io.pplflink.internal.execution;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.parallel.Lanes;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.order.FinalSort;
import io.pplflink.internal.step.order.SortBound;
import io.pplflink.internal.step.order.TopRowsFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reads the rows that can be among the latest of a source. In a log each row is the latest so far,
 * so a {@link TopRowsFilter} would drop none. This looks at the source's end first, guesses how far
 * back the wanted rows go, and builds no earlier one.
 */
record LatestRows(RowSource.Local source, Requirement needed, FinalSort sort, int count) {
  private static final long FIRST_SAMPLE_BYTES = 32 << 10;
  private static final int GROWTH = 8;

  /** For reading records whose faults another reading counts. */
  private static final ErrorReporter UNCOUNTED = (kind, description) -> {};

  /** Whether a sort starts with the source's time, from the latest. */
  static boolean isWantedBy(FinalSort sort, RowSource source) {
    return sort.keys().stream()
        .limit(1)
        .anyMatch(
            key ->
                key.descending()
                    && key.value() instanceof FieldRead field
                    && source.timeFields().contains(field.name()));
  }

  void read(Lanes out) {
    byte[] bound = guess().orElse(null);
    if (bound == null) {
      source.read(best(sort), out);
      return;
    }
    var given = new AtomicLong();
    source.read(
        best(sort.behind(new SortBound(sort.keys(), bound, false))),
        out.through(
            (unused, rows) ->
                row -> {
                  given.incrementAndGet();
                  rows.accept(row);
                }));
    // The rows of the guess may not come again: the file can change, and a filter can be random.
    if (given.get() < count) {
      source.read(
          best(sort.behind(new SortBound(sort.keys(), bound, true))),
          UNCOUNTED,
          out.here().get().rows(),
          out.wantsMore());
    }
  }

  /** The order of a row that has twice as many before it as are wanted. */
  private Optional<byte[]> guess() {
    List<byte[]> orders = new ArrayList<>();
    ReadRequest reading = reading(sort.stage());
    try {
      for (long bytes = FIRST_SAMPLE_BYTES; orders.size() <= 2 * count; bytes *= GROWTH) {
        orders.clear();
        if (!source.readEnd(reading, bytes, UNCOUNTED, row -> orders.add(OrderKeys.of(row)))) {
          return Optional.empty();
        }
      }
    } catch (PplException e) {
      // The reading from the start fails at the first fault, and knows its line.
      return Optional.empty();
    }
    return orders.stream().sorted(Arrays::compareUnsigned).skip(2L * count).findFirst();
  }

  private ReadRequest best(FinalSort rows) {
    return reading(rows.behind(new TopRowsFilter(rows.keys(), count)).stage());
  }

  private ReadRequest reading(Stage stage) {
    return new ReadRequest(source.name(), needed, stage, null);
  }
}
