package io.pplflink.internal.step.aggregate;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.Keys;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The first phase of an {@link Aggregation}: one task's groups, held until they are flushed. */
public final class Combiner implements PartialRows {
  private final Aggregation aggregation;
  private final Evaluator[] keys;
  private final @Nullable Evaluator seed;
  private final List<Supplier<Accumulator>> empty;
  private final GroupTable groups;
  private final @Nullable Object[] values;
  private final ByteWriter key = new ByteWriter();

  public Combiner(Aggregation aggregation, RowContext context) {
    this.aggregation = aggregation;
    keys =
        aggregation.key().values().stream()
            .map(value -> value.compile(context))
            .toArray(Evaluator[]::new);
    Expr seedFlag = aggregation.seed();
    seed = seedFlag == null ? null : seedFlag.compile(context);
    empty = aggregation.compileAggregators(context);
    groups = new GroupTable(empty.size());
    values = new Object[keys.length];
  }

  @Override
  public void add(Row row) {
    int group = groupOf(row);
    if (seed == null || seed.evaluate(row) == null) {
      groups.accumulate(group, row);
    }
  }

  @Override
  public void endInput() {
    if (aggregation.isGlobal()) {
      int unused = groupOf(new Row(0));
    }
  }

  @Override
  public boolean groupsGrow() {
    return empty.stream().anyMatch(accumulator -> accumulator.get().grows());
  }

  @Override
  public int groupCount() {
    return groups.size();
  }

  @Override
  public void flush(LongPredicate windowEnd, BiConsumer<byte[], Row> out) {
    groups
        .remove(group -> windowEnd.test(group.windowEnd))
        .forEach(group -> out.accept(group.key, group.toPartialRow()));
  }

  private int groupOf(Row row) {
    boolean onlySpelling = true;
    for (int i = 0; i < keys.length; i++) {
      values[i] = keys[i].evaluate(row);
      onlySpelling &= Keys.isOnlySpelling(values[i]);
    }
    key.clear();
    aggregation.key().write(key, row, values);
    int group = groups.numberOf(key.buffer(), key.length());
    if (group == groups.size()) {
      groups.add(
          new PartialAggregate(
              key.toArray(), values.clone(), row, aggregation.key().byWindow(), empty));
    } else if (!onlySpelling) {
      groups.get(group).seeKey(values, values.length);
    }
    return group;
  }
}
