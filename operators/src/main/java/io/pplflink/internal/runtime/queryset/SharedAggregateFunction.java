package io.pplflink.internal.runtime.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.aggregate.TwoPhaseAggregation;
import io.pplflink.internal.runtime.group.WindowGroupFunction;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.step.aggregate.Merger;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/** Keeps one partial row for each group of each query, until its window or the input ends. */
final class SharedAggregateFunction extends WindowGroupFunction {
  private static final long serialVersionUID = 1;

  private final Shuffles shuffles;

  private transient ValueState<Row> partial;
  private transient Shuffles.Opened<OfQuery> queries;

  /** For the queries that have a limit, by the watermark that closes the window and by state id. */
  private transient SortedMap<Long, Map<String, Long>> groupCounts;

  private record OfQuery(Shuffle.OfAggregates aggregate, Merger merger) {}

  SharedAggregateFunction(OperatorName name, boolean endless, Shuffles shuffles) {
    super(name, endless);

    this.shuffles = shuffles;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    super.open(context);
    partial = getRuntimeContext().getState(new ValueStateDescriptor<>("partial", RowType.INSTANCE));
    groupCounts = new TreeMap<>();
    queries =
        shuffles.open(
            shuffle -> {
              var aggregate = (Shuffle.OfAggregates) shuffle;
              return new OfQuery(aggregate, aggregate.step().merger(errors));
            });
  }

  @Override
  protected void hold(EncodedRow encoded, TimerService timers) throws IOException {
    Row arrived = encoded.open();
    OfQuery query = requireNonNull(queries.of(arrived));
    Row before = partial.value();
    if (before != null) {
      query.merger().add(before);
      query.merger().add(arrived);
      Row merged = query.merger().partial();
      query.merger().clear();
      // Versions of a live query that agree on this state share it, and the latest finishes it.
      merged.query = arrived.query;
      partial.update(merged);
    } else if (hasRoom(query.aggregate(), encoded.due)) {
      partial.update(arrived);
      timers.registerEventTimeTimer(encoded.due);
    } else {
      giveUp(ErrorReporter.Kind.REFUSED, tooMany(query.aggregate()), encoded);
    }
  }

  @Override
  protected void closeAt(long time) throws IOException {
    groupCounts.remove(time);
    Row whole = partial.value();
    partial.clear();
    OfQuery query = queries.of(whole);
    if (query != null) {
      query.merger().add(whole);
      Row result = query.merger().result();
      query.merger().clear();
      result.query = whole.query;
      out.emit(result);
    }
  }

  @Override
  protected Map<String, @Nullable Object> remains(Row row, int input) {
    Shuffle.OfAggregates aggregate = requireNonNull(queries.of(row)).aggregate();
    Map<String, @Nullable Object> key = new LinkedHashMap<>();
    key.put(SharedShuffle.QUERY_FIELD, aggregate.next().exit().query());
    key.putAll(aggregate.step().keyOf(row));
    return key;
  }

  @Override
  protected long recordsIn(Row row) {
    return TwoPhaseAggregation.rowsIn(row);
  }

  private boolean hasRoom(Shuffle.OfAggregates aggregate, long due) {
    if (aggregate.mostGroups() == Long.MAX_VALUE) {
      return true;
    }
    long groups =
        groupCounts
            .computeIfAbsent(due, unused -> new HashMap<>())
            .merge(aggregate.stateId(), 1L, Long::sum);
    if (groups == aggregate.mostGroups() + 1) {
      Notices.warn(tooMany(aggregate) + "; the records of further groups are dead letters");
    }
    return groups <= aggregate.mostGroups();
  }

  private static String tooMany(Shuffle.OfAggregates aggregate) {
    return "the live query '%s' has more than %d groups of one window in one task"
        .formatted(aggregate.next().exit().query(), aggregate.mostGroups());
  }
}
