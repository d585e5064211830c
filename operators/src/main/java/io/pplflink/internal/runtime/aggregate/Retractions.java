package io.pplflink.internal.runtime.aggregate;

import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.state.StateTtl;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Takes back each row of a changelog before its successor comes, for a reader that has no key. */
public final class Retractions extends KeyedProcessFunction<ByteKey, Row, Row> {
  private static final long serialVersionUID = 1;

  private final StateTtlConfig ttl;
  private transient ValueState<Row> given;

  private Retractions(StateTtlConfig ttl) {
    this.ttl = ttl;
  }

  public static DataStream<Row> of(OperatorName name, DataStream<Row> changes) {
    var function = new Retractions(JobOptions.timeToLive(changes.getExecutionEnvironment()));
    return name.on(
        Chains.after(
            changes,
            changes
                .keyBy(change -> new ByteKey(OrderKeys.of(change)), ByteKey.TYPE)
                .process(function, RowType.INSTANCE)));
  }

  @Override
  public void open(OpenContext context) {
    given = getRuntimeContext().getState(StateTtl.value("given", RowType.INSTANCE, ttl));
  }

  @Override
  public void processElement(
      Row change, KeyedProcessFunction<ByteKey, Row, Row>.Context context, Collector<Row> out)
      throws IOException {
    Row before = given.value();
    if (before != null) {
      Row gone = before.copy();
      gone.retracted = true;
      out.collect(gone);
    }
    given.update(change.retracted ? null : change);
    if (!change.retracted) {
      out.collect(change);
    }
  }
}
