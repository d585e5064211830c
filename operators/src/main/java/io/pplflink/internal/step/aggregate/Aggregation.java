package io.pplflink.internal.step.aggregate;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupKey;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates by group, in two phases. A {@link Combiner} turns rows into partial rows, which hold a
 * group's key values and then its accumulators' states. A {@link Merger} adds those of one group
 * up.
 *
 * @param keyNames the field that each of the key's values becomes
 * @param names the field that each aggregate becomes
 * @param seed true of rows that only make their group exist, and are not aggregated; or null
 */
public record Aggregation(
    GroupKey key,
    List<String> keyNames,
    List<Aggregator> aggregators,
    List<String> names,
    @Nullable Expr seed)
    implements Serializable {

  /**
   * What it reads. An aggregate that nothing uses is still computed, so that state keeps its form.
   */
  public Requirement needs() {
    Requirement keys = seed == null ? key.needs() : key.needs().plus(seed.needs());
    return aggregators.stream().map(Aggregator::needs).reduce(keys, Requirement::plus);
  }

  /** Whether there is one group, which exists even if there are no rows. */
  public boolean isGlobal() {
    return keyNames.isEmpty() && !key.byWindow() && seed == null;
  }

  List<Supplier<Accumulator>> compileAggregators(RowContext context) {
    return aggregators.stream().map(aggregator -> aggregator.compile(context)).toList();
  }
}
