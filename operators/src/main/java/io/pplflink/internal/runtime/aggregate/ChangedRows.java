package io.pplflink.internal.runtime.aggregate;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.state.StateTtl;
import io.pplflink.internal.step.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;

/** Runs a stage on the changes of a changelog, and gives what differs from its last rows. */
public final class ChangedRows {
  private final Reshape intoFrame;
  private final RowSink steps;
  private final List<Row> results = new ArrayList<>();

  public ChangedRows(Layout input, Stage stage, ErrorReporter errors) {
    intoFrame = new Reshape(input, stage.frame());
    steps = FinalFailures.of(stage.open(errors, results::add));
  }

  /** The state in which {@link #apply} keeps the rows that it last gave for a key. */
  public static ValueState<List<Row>> stateIn(RuntimeContext task, StateTtlConfig ttl) {
    return task.getState(StateTtl.value("given", Types.LIST(RowType.INSTANCE), ttl));
  }

  public void apply(Row change, ValueState<List<Row>> given, RowSink out) throws IOException {
    List<Row> before = Objects.requireNonNullElse(given.value(), List.of());
    results.clear();
    if (!change.retracted) {
      steps.accept(intoFrame.copy(change));
    }
    for (int i = 0; i < results.size(); i++) {
      Row row = results.get(i);
      row.order = OrderKeys.then(OrderKeys.of(change), OrderKeys.at(i));
      if (i >= before.size() || !hasSameFields(row, before.get(i))) {
        out.accept(row);
      }
    }
    for (int i = results.size(); i < before.size(); i++) {
      Row gone = before.get(i).copy();
      gone.retracted = true;
      out.accept(gone);
    }
    given.update(results.isEmpty() ? null : new ArrayList<>(results));
  }

  private static boolean hasSameFields(Row a, Row b) {
    return Arrays.equals(a.slots, b.slots) && Objects.equals(a.map, b.map);
  }
}
