package io.pplflink.internal.runtime.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.aggregate.ChangedRows;
import io.pplflink.internal.runtime.aggregate.ChangelogAggregateFunction;
import io.pplflink.internal.runtime.group.KeyedGroupFunction;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.state.StateTtl;
import io.pplflink.internal.step.aggregate.Merger;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** The aggregates with no window of many queries. It gives a group's rows anew when they change. */
final class SharedChangelogFunction extends KeyedGroupFunction {
  private static final long serialVersionUID = 1;

  private final Shuffles shuffles;
  private final StateTtlConfig ttl;
  private transient ValueState<Row> partial;
  private transient ValueState<List<Row>> given;
  private transient Shuffles.Opened<OfQuery> queries;

  private record OfQuery(Merger merger, ChangedRows changes) {}

  SharedChangelogFunction(Shuffles shuffles, StateTtlConfig ttl) {
    this.shuffles = shuffles;
    this.ttl = ttl;
  }

  @Override
  public void open(OpenContext context) {
    partial = getRuntimeContext().getState(StateTtl.value("partial", RowType.INSTANCE, ttl));
    given = ChangedRows.stateIn(getRuntimeContext(), ttl);
    var errors = new JobErrorReporter(getRuntimeContext());
    queries =
        shuffles.open(
            shuffle -> {
              var changes = (Shuffle.OfChanges) shuffle;
              return new OfQuery(
                  changes.step().merger(errors),
                  new ChangedRows(changes.step().output(), changes.stage(), errors));
            });
  }

  @Override
  public void processElement(
      EncodedRow encoded,
      KeyedProcessFunction<ByteKey, EncodedRow, Row>.Context context,
      Collector<Row> collector)
      throws IOException {
    Row arrived = encoded.open();
    OfQuery query = requireNonNull(queries.of(arrived));
    Row result = ChangelogAggregateFunction.update(partial, query.merger(), arrived);
    query
        .changes()
        .apply(
            result,
            given,
            row -> {
              row.query = arrived.query;
              collector.collect(row);
            });
  }
}
