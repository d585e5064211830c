package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.KeyParallelism;
import io.pplflink.internal.runtime.shuffle.RowOrder;
import io.pplflink.internal.runtime.shuffle.SendOperator;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupLogic;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Brings the rows of each group together, in order, for a {@link GroupLogic}. No group has to fit
 * the heap: a batch job sorts and spills, and a streaming job keeps the rows in state.
 *
 * <p>Groups that are bare windows come in window order within each task. Rows that come too late
 * leave through the side output {@link DeadLetters#TAG}.
 *
 * @param after what is needed of the rows that the logic gives
 * @param output the layout of those rows
 */
public record GroupTranslation(
    OperatorName name,
    List<Input> inputs,
    GroupLogic logic,
    Requirement after,
    Layout output,
    Limits limits) {

  /**
   * Some rows, and which of them belong together.
   *
   * @param endsEarly whether they end, while another input does not
   */
  public record Input(
      DataStream<Row> rows, Layout layout, GroupKey key, RowOrder order, boolean endsEarly) {
    public Input(DataStream<Row> rows, Layout layout, GroupKey key) {
      this(rows, layout, key, RowOrder.OWN, false);
    }
  }

  /** The logic's rows, at the job's parallelism unless there is only one group. */
  public SingleOutputStreamOperator<Row> run(boolean endless) {
    return run(endless, tasks());
  }

  public SingleOutputStreamOperator<Row> run(boolean endless, int parallelism) {
    GroupTiming timing = GroupTiming.of(inputs.get(0).key(), endless);
    DataStream<EncodedRow> encodedRows = encodedRows(timing);
    if (JobOptions.isBatch(env())) {
      return BatchGroups.process(name, encodedRows, parallelism, processors());
    }
    List<Layout> layouts = layouts();
    KeyedGroupFunction groups =
        timing == GroupTiming.RUNNING
            ? new RunningGroupFunction(
                name,
                processors(),
                JobOptions.timeToLive(env(), logic.pace()),
                env().getConfiguration().get(JobOptions.MAX_WAIT))
            : new BufferedGroupFunction(
                name, endless, (row, input) -> layouts.get(input).fields(row), processors());
    return groups.process(name, encodedRows, parallelism);
  }

  public DataStream<EncodedRow> encodedRows(GroupTiming timing) {
    boolean prunes =
        inputs.size() == 1
            && timing != GroupTiming.RUNNING
            && inputs.get(0).order() == RowOrder.OWN;
    long limit = prunes ? logic.rowLimit().orElse(Long.MAX_VALUE) : Long.MAX_VALUE;
    List<DataStream<EncodedRow>> lasting = new ArrayList<>();
    List<DataStream<EncodedRow>> ending = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Input input = inputs.get(i);
      var senders =
          new GroupSenders(i, input.layout(), input.key(), input.order(), timing, limit, limits);
      (input.endsEarly() ? ending : lasting)
          .add(SendOperator.send(name.part("input " + i), input.rows(), senders, false));
    }
    return StreamUnions.of(name.part("mix"), lasting, ending);
  }

  public int tasks() {
    return KeyParallelism.forGroupsOf(inputs.get(0).key(), env());
  }

  public ProcessorFactory processors() {
    return new LogicProcessors(logic, after, layouts(), output, limits);
  }

  public List<Layout> layouts() {
    return inputs.stream().map(Input::layout).toList();
  }

  StreamExecutionEnvironment env() {
    return inputs.get(0).rows().getExecutionEnvironment();
  }
}
