package io.pplflink.internal.step.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.value.ByteWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The second phase of an {@link Aggregation}: adds up the partial rows of one group at a time. */
public final class Merger {
  private final Aggregation aggregation;
  private final List<Supplier<Accumulator>> empty;
  private final Layout output;
  private @Nullable PartialAggregate group;

  /** The context is that of the aggregation's input. */
  public Merger(Aggregation aggregation, RowContext context, Layout output) {
    this.aggregation = aggregation;
    this.output = output;
    empty = aggregation.compileAggregators(context);
  }

  public void add(Row partial) {
    int keyCount = aggregation.keyNames().size();
    if (group == null) {
      group =
          new PartialAggregate(
              key(partial),
              Arrays.copyOf(partial.slots, keyCount),
              partial,
              aggregation.key().byWindow(),
              empty);
    } else {
      group.seeKey(partial.slots, keyCount);
    }
    for (int i = 0; i < group.accumulators.length; i++) {
      group.accumulators[i].merge(partial.slots[keyCount + i]);
    }
  }

  /** One partial row for all that were added. */
  public Row partial() {
    return requireNonNull(group).toPartialRow();
  }

  /** The group's result. Its order is its key, and its time the start of its window. */
  public Row result() {
    PartialAggregate whole = requireNonNull(group);
    Row row = whole.inGroup(output.newRow());
    for (int i = 0; i < whole.keyValues().length; i++) {
      output.put(row, aggregation.keyNames().get(i), whole.keyValues()[i]);
    }
    for (int i = 0; i < whole.accumulators.length; i++) {
      output.put(row, aggregation.names().get(i), whole.accumulators[i].result());
    }
    row.order = whole.key;
    return row;
  }

  /** Forgets the group. */
  public void clear() {
    group = null;
  }

  private byte[] key(Row partial) {
    var key = new ByteWriter();
    aggregation.key().write(key, partial, partial.slots);
    return key.toArray();
  }
}
