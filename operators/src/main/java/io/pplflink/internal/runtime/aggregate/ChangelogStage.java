package io.pplflink.internal.runtime.aggregate;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.step.Stage;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Runs a stage on a changelog. It remembers what it last gave for each key, so that a row that no
 * longer passes a filter is retracted, and one that has not changed is not given again.
 */
public final class ChangelogStage extends KeyedProcessFunction<ByteKey, Row, Row> {
  private static final long serialVersionUID = 1;

  private final Layout input;
  private final Stage stage;
  private final StateTtlConfig ttl;

  private transient ValueState<List<Row>> given;
  private transient ChangedRows changes;

  private ChangelogStage(Layout input, Stage stage, StateTtlConfig ttl) {
    this.input = input;
    this.stage = stage;
    this.ttl = ttl;
  }

  public static DataStream<Row> apply(
      OperatorName name, DataStream<Row> changes, Layout input, Stage stage) {
    var function =
        new ChangelogStage(input, stage, JobOptions.timeToLive(changes.getExecutionEnvironment()));
    return name.on(
        Chains.after(
            changes,
            changes.keyBy(new Identity(), ByteKey.TYPE).process(function, RowType.INSTANCE)));
  }

  @Override
  public void open(OpenContext context) {
    given = ChangedRows.stateIn(getRuntimeContext(), ttl);
    changes = new ChangedRows(input, stage, new JobErrorReporter(getRuntimeContext()));
  }

  @Override
  public void processElement(
      Row change, KeyedProcessFunction<ByteKey, Row, Row>.Context context, Collector<Row> out)
      throws IOException {
    changes.apply(change, given, out::collect);
  }

  private static final class Identity implements KeySelector<Row, ByteKey> {
    private static final long serialVersionUID = 1;

    @Override
    public ByteKey getKey(Row change) {
      return new ByteKey(OrderKeys.of(change));
    }
  }
}
