package io.pplflink.internal.runtime.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.step.aggregate.Combiner;
import io.pplflink.internal.step.aggregate.PartialRows;
import io.pplflink.internal.value.Keys;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;

/** The first phase of all the aggregates that share a shuffle. They have one budget of heap. */
final class SharedCombiners implements PartialRows {
  private final Shuffles shuffles;
  private final Shuffles.Opened<OfQuery> opened;

  /** Those that hold groups, with the tag of their rows. */
  private final Map<OfQuery, String> holding = new LinkedHashMap<>();

  private int groups;

  private static final class OfQuery {
    final Combiner combiner;
    final byte[] keyPrefix;
    int groups;

    OfQuery(Shuffle.Combining aggregate, ErrorReporter errors) {
      combiner = aggregate.step().combiner(errors);
      keyPrefix = Keys.of(aggregate.stateId());
    }
  }

  SharedCombiners(Shuffles shuffles, ErrorReporter errors) {
    this.shuffles = shuffles;
    opened = shuffles.open(shuffle -> new OfQuery((Shuffle.Combining) shuffle, errors));
  }

  @Override
  public void add(Row row) {
    OfQuery query = requireNonNull(opened.of(row));
    query.combiner.add(row);
    recount(query, requireNonNull(row.query));
  }

  @Override
  public void endInput() {
    for (String tag : shuffles.planned().keySet()) {
      OfQuery query = requireNonNull(opened.of(tag));
      query.combiner.endInput();
      recount(query, tag);
    }
  }

  /** Those of a live query may, and cannot be known in advance. */
  @Override
  public boolean groupsGrow() {
    return true;
  }

  @Override
  public int groupCount() {
    return groups;
  }

  @Override
  public void flush(LongPredicate windowEnd, BiConsumer<byte[], Row> out) {
    holding.forEach(
        (query, tag) -> {
          query.combiner.flush(
              windowEnd,
              (key, partial) -> {
                partial.query = tag;
                out.accept(OrderKeys.then(query.keyPrefix, key), partial);
              });
          recount(query, tag);
        });
    holding.keySet().removeIf(query -> query.groups == 0);
  }

  private void recount(OfQuery query, String tag) {
    int now = query.combiner.groupCount();
    if (query.groups == 0 && now > 0) {
      holding.put(query, tag);
    }
    groups += now - query.groups;
    query.groups = now;
  }
}
