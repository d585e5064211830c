package io.pplflink.internal.step.aggregate;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.KeyHash;
import io.pplflink.internal.value.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The first phase of an {@link Aggregation}: one task's groups, held until they are flushed. */
public final class Combiner implements PartialRows {
  private static final int GROUPS_IN_CACHE = 1 << 12;

  private final Aggregation aggregation;
  private final Evaluator[] keys;
  private final @Nullable Evaluator seed;
  private final List<Supplier<Accumulator>> empty;
  private final GroupTable groups;
  private final RowKey single;
  private final List<RowKey> batch = new ArrayList<>();

  /** The key of the row at hand. */
  private static final class RowKey {
    final @Nullable Object[] values;
    final ByteWriter bytes = new ByteWriter();
    int hash;
    boolean onlySpelling;

    RowKey(int size) {
      values = new Object[size];
    }
  }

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
    single = new RowKey(keys.length);
  }

  @Override
  public void add(Row row) {
    accumulate(row, keyOf(row, single));
  }

  @Override
  public void addAll(List<Row> rows) {
    while (batch.size() < rows.size()) {
      batch.add(new RowKey(keys.length));
    }
    int[] hashes = new int[rows.size()];
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = keyOf(rows.get(i), batch.get(i)).hash;
    }
    groups.prefetch(hashes);
    for (int i = 0; i < hashes.length; i++) {
      accumulate(rows.get(i), batch.get(i));
    }
  }

  @Override
  public boolean prefersBatches() {
    return groups.size() > GROUPS_IN_CACHE;
  }

  @Override
  public void endInput() {
    if (aggregation.isGlobal()) {
      var none = new Row(0);
      int unused = groupOf(none, keyOf(none, single));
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

  private void accumulate(Row row, RowKey key) {
    int group = groupOf(row, key);
    if (seed == null || seed.evaluate(row) == null) {
      groups.accumulate(group, row);
    }
  }

  private RowKey keyOf(Row row, RowKey key) {
    key.onlySpelling = true;
    for (int i = 0; i < keys.length; i++) {
      key.values[i] = keys[i].evaluate(row);
      key.onlySpelling &= Keys.isOnlySpelling(key.values[i]);
    }
    key.bytes.clear();
    aggregation.key().write(key.bytes, row, key.values);
    key.hash = KeyHash.of(key.bytes.buffer(), 0, key.bytes.length());
    return key;
  }

  private int groupOf(Row row, RowKey key) {
    int group = groups.numberOf(key.bytes.buffer(), key.bytes.length(), key.hash);
    if (group == groups.size()) {
      groups.add(
          new PartialAggregate(
              key.bytes.toArray(), key.values.clone(), row, aggregation.key().byWindow(), empty));
    } else if (!key.onlySpelling) {
      groups.get(group).seeKey(key.values, keys.length);
    }
    return group;
  }
}
