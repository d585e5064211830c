package io.pplflink.internal.runtime.aggregate;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.group.KeyedGroupFunction;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.state.StateTtl;
import io.pplflink.internal.step.aggregate.Merger;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Gives a group's result anew whenever more of its rows have come. */
public final class ChangelogAggregateFunction extends KeyedGroupFunction {
  private static final long serialVersionUID = 1;

  private final TwoPhaseAggregation step;
  private final StateTtlConfig ttl;

  private transient ValueState<Row> partial;
  private transient Merger merger;

  ChangelogAggregateFunction(TwoPhaseAggregation step, StateTtlConfig ttl) {
    this.step = step;
    this.ttl = ttl;
  }

  @Override
  public void open(OpenContext context) {
    partial = getRuntimeContext().getState(StateTtl.value("partial", RowType.INSTANCE, ttl));
    merger = step.merger(new JobErrorReporter(getRuntimeContext()));
  }

  @Override
  public void processElement(
      EncodedRow encoded,
      KeyedProcessFunction<ByteKey, EncodedRow, Row>.Context context,
      Collector<Row> collector)
      throws IOException {
    collector.collect(update(partial, merger, encoded.open()));
  }

  /** Merges a partial row into its group's state, and gives the group's new result. */
  public static Row update(ValueState<Row> partial, Merger merger, Row arrived) throws IOException {
    Row before = partial.value();
    if (before != null) {
      merger.add(before);
    }
    merger.add(arrived);
    partial.update(merger.partial());
    Row result = merger.result();
    merger.clear();
    return result;
  }
}
