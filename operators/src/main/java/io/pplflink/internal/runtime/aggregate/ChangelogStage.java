package io.pplflink.internal.runtime.aggregate;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.state.StateTtl;
import io.pplflink.internal.step.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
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
  private transient Reshape intoFrame;
  private transient RowSink steps;
  private transient List<Row> results;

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
    given =
        getRuntimeContext().getState(StateTtl.value("given", Types.LIST(RowType.INSTANCE), ttl));
    intoFrame = new Reshape(input, stage.frame());
    results = new ArrayList<>();
    steps = FinalFailures.of(stage.open(new JobErrorReporter(getRuntimeContext()), results::add));
  }

  @Override
  public void processElement(
      Row change, KeyedProcessFunction<ByteKey, Row, Row>.Context context, Collector<Row> out)
      throws IOException {
    List<Row> before = Objects.requireNonNullElse(given.value(), List.of());
    results.clear();
    if (!change.retracted) {
      steps.accept(intoFrame.copy(change));
    }
    for (int i = 0; i < results.size(); i++) {
      Row row = results.get(i);
      row.order = OrderKeys.then(OrderKeys.of(change), OrderKeys.at(i));
      if (i >= before.size() || !hasSameFields(row, before.get(i))) {
        out.collect(row);
      }
    }
    for (int i = results.size(); i < before.size(); i++) {
      Row gone = before.get(i).copy();
      gone.retracted = true;
      out.collect(gone);
    }
    given.update(results.isEmpty() ? null : new ArrayList<>(results));
  }

  private static boolean hasSameFields(Row a, Row b) {
    return Arrays.equals(a.slots, b.slots) && Objects.equals(a.map, b.map);
  }

  private static final class Identity implements KeySelector<Row, ByteKey> {
    private static final long serialVersionUID = 1;

    @Override
    public ByteKey getKey(Row change) {
      return new ByteKey(OrderKeys.of(change));
    }
  }
}
