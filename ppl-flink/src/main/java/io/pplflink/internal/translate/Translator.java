package io.pplflink.internal.translate;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.aggregate.ChangelogStage;
import io.pplflink.internal.runtime.aggregate.TwoPhaseAggregation;
import io.pplflink.internal.runtime.group.GlobalSort;
import io.pplflink.internal.runtime.group.GroupTranslation;
import io.pplflink.internal.runtime.join.StreamJoins;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.session.SessionWindows;
import io.pplflink.internal.runtime.shuffle.RowOrder;
import io.pplflink.internal.runtime.stage.StageFunction;
import io.pplflink.internal.runtime.watermark.HeldWatermarks;
import io.pplflink.internal.source.ChangingSource;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.expand.Copies;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.window.RequireTime;
import io.pplflink.internal.step.window.SupplyTime;
import io.pplflink.internal.step.window.Windows;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Turns a plan into Flink operators. It knows the kinds of {@link Node}, and nothing of commands.
 */
public final class Translator {
  private final String queryId = UUID.randomUUID().toString();
  private final Plan plan;
  private final StreamExecutionEnvironment env;
  private final OperatorNames names;
  private final RecordPaths records;
  private final IdentityHashMap<Node, DataStream<Row>> streams = new IdentityHashMap<>();
  private final List<SingleOutputStreamOperator<Row>> withDeadLetters = new ArrayList<>();

  /** Adds the plan to a job. Savepoints know its operators by ids that start with {@code ppl}. */
  public Translator(Plan plan, StreamExecutionEnvironment env) {
    this(plan, env, "ppl");
  }

  /** As above, with ids that start with a prefix: each plan in one job needs its own. */
  public Translator(Plan plan, StreamExecutionEnvironment env, String idPrefix) {
    this(plan, env, idPrefix, new IdentityHashMap<>());
  }

  /** As above, where the job has the rows of some nodes already. */
  public Translator(
      Plan plan,
      StreamExecutionEnvironment env,
      String idPrefix,
      IdentityHashMap<Node, DataStream<Row>> given) {
    streams.putAll(given);
    this.plan = plan;
    this.env = env;
    names = new OperatorNames(plan, idPrefix);
    records = new RecordPaths(plan);
    String endless = plan.last().flow().endless();
    if (endless != null && JobOptions.isBatch(env)) {
      throw PplException.semantic(
              "a batch job needs the end of its input, and " + endless + " has none")
          .withHint("set execution.runtime-mode to STREAMING");
    }
    streamOf(plan.last());
  }

  /** The mode in which a plan runs best, unless it has to be checkpointed. */
  public static RuntimeExecutionMode modeFor(Plan plan) {
    return plan.last().flow().isBounded()
        ? RuntimeExecutionMode.BATCH
        : RuntimeExecutionMode.STREAMING;
  }

  /** The result, in the layout of the plan's last node and in no particular order. */
  public DataStream<Row> rows() {
    return streamOf(plan.last());
  }

  /** The result, with watermarks that never pass the event time of a row that is still to come. */
  public DataStream<Row> timelyRows(OperatorName name) {
    return timely(plan.last(), name);
  }

  /** The result; if it is bounded and its order can be seen, in one task and in that order. */
  public DataStream<Row> orderedRows() {
    Node last = plan.last();
    if (!last.flow().isBounded() || !(plan.needed(last).order() || last.flow().scoped())) {
      return rows();
    }
    return GlobalSort.sort(
        names.ofResult(),
        rows(),
        plan.layout(last),
        last.flow().scoped() ? RowOrder.BY_WINDOW : RowOrder.OWN);
  }

  /** The records that the job gave up on, in {@link DeadLetters#LAYOUT}; empty if it cannot. */
  public Optional<DataStream<Row>> deadLetters() {
    return withDeadLetters.stream()
        .<DataStream<Row>>map(operator -> operator.getSideOutput(DeadLetters.TAG))
        .reduce(StreamUnions::of);
  }

  /** Adds what the operator behind these rows gives up on to the {@link #deadLetters}. */
  public DataStream<Row> collectDeadLetters(DataStream<Row> rows) {
    if (rows instanceof SingleOutputStreamOperator<Row> operator) {
      withDeadLetters.add(operator);
    }
    return rows;
  }

  private DataStream<Row> streamOf(Node node) {
    DataStream<Row> rows = streams.get(node);
    if (rows == null) {
      rows = translate(node);
      streams.put(node, rows);
    }
    return rows;
  }

  private DataStream<Row> translate(Node node) {
    boolean endless = !node.flow().isBounded();
    if (node instanceof Node.Aggregate aggregate) {
      var step =
          new TwoPhaseAggregation(
              names.of(node),
              aggregate.aggregation(),
              plan.layout(aggregate.input()),
              plan.layout(node),
              plan.limits());
      return collectDeadLetters(step.run(streamOf(aggregate.input()), endless));
    } else if (node instanceof Node.Groups groups) {
      return groups(groups);
    } else if (node instanceof Node.Sessions sessions) {
      DataStream<Row> rows = reshaped(sessions, 0);
      return collectDeadLetters(
          SessionWindows.assign(
              names.of(node), rows, plan.layout(node), sessions.sessions().gap(), endless));
    } else if (node instanceof Node.Union union) {
      return union(union);
    }
    return run(node);
  }

  /** A source, a run of steps, or the two fused. */
  private DataStream<Row> run(Node end) {
    Plan.Run run = plan.runEndingIn(end);
    Node input = run.input();
    if (input instanceof Node.Scan scan && (end instanceof Node.Scan || !plan.isShared(scan))) {
      return collectDeadLetters(scan.source().read(env, reading(scan, run)));
    } else if (run.stage().steps().stream().anyMatch(step -> step.step() instanceof SupplyTime)) {
      throw PplException.semantic(
              "the rows of "
                  + input.flow().endless()
                  + " take several ways, and only one has the time that the query supplies")
          .withHint("put the window before the command that reads the rows twice");
    } else if (input.flow().isChangelog()) {
      return ChangelogStage.apply(names.of(end), streamOf(input), plan.layout(input), run.stage());
    }
    boolean newWindows = EventTime.assignsWindows(run);
    DataStream<Row> rows = newWindows ? timely(input, names.of(end)) : streamOf(input);
    DataStream<Row> result =
        StageFunction.apply(
            names.of(end), rows, plan.layout(input), run.stage(), records.dropsRecords(end));
    boolean setsAside =
        newWindows
            || Copies.canSetAside(run.stage())
            || run.stage().steps().stream().anyMatch(step -> step.step() instanceof RequireTime);
    return setsAside ? collectDeadLetters(result) : result;
  }

  private ReadRequest reading(Node.Scan scan, Plan.Run run) {
    return new ReadRequest(
        names.of(scan).id(),
        plan.needed(scan),
        run.stage(),
        EventTime.firstWindows(plan, scan),
        queryId);
  }

  private DataStream<Row> union(Node.Union union) {
    List<DataStream<Row>> lasting = new ArrayList<>();
    List<DataStream<Row>> ending = new ArrayList<>();
    for (int i = 0; i < union.inputs().size(); i++) {
      (endsBefore(union.inputs().get(i), union) ? ending : lasting).add(reshaped(union, i));
    }
    return StreamUnions.of(names.of(union), lasting, ending);
  }

  private DataStream<Row> groups(Node.Groups node) {
    boolean endless = !node.flow().isBounded();
    if (endless && !node.keys().get(0).byWindow() && node.logic() instanceof JoinLogic join) {
      return endlessJoin(node, join);
    }
    List<GroupTranslation.Input> inputs = new ArrayList<>();
    for (int i = 0; i < node.inputs().size(); i++) {
      Node input = node.inputs().get(i);
      inputs.add(input(node, i, streamOf(input), endsBefore(input, node)));
    }
    return collectDeadLetters(grouping(node, inputs).run(endless));
  }

  private DataStream<Row> endlessJoin(Node.Groups node, JoinLogic join) {
    Node left = node.inputs().get(JoinLogic.LEFT);
    Node right = node.inputs().get(JoinLogic.RIGHT);
    Long within = join.within();
    if (within == null) {
      return StreamJoins.withTable(
          grouping(
              node,
              List.of(
                  input(node, JoinLogic.RIGHT, table(right, node), true),
                  input(node, JoinLogic.LEFT, streamOf(left), false))),
          join);
    }
    OperatorName name = names.of(node);
    List<GroupTranslation.Input> inputs =
        List.of(
            input(
                node, JoinLogic.RIGHT, timely(right, name.part("right")), endsBefore(right, node)),
            input(node, JoinLogic.LEFT, timely(left, name.part("left")), endsBefore(left, node)));
    DataStream<Row> joined =
        collectDeadLetters(StreamJoins.withinInterval(grouping(node, inputs), join, within));
    return HeldWatermarks.by(name.part("watermarks"), joined, within);
  }

  /** The right side of a lookup: kept up to date, if its source can tell of changes. */
  private DataStream<Row> table(Node right, Node join) {
    Plan.Run run = plan.runEndingIn(right);
    if (run.input() instanceof Node.Scan scan
        && scan.source() instanceof ChangingSource source
        && !plan.isShared(scan)
        && !plan.isShared(right)) {
      return collectDeadLetters(source.follow(env, reading(scan, run)));
    } else if (!right.flow().isBounded()) {
      throw PplException.semantic(
              "'" + join.label() + "' needs a table, and " + right.flow().endless() + " has no end")
          .withHint("look up one Kafka topic, or a source that ends");
    }
    return streamOf(right);
  }

  private GroupTranslation.Input input(
      Node.Groups node, int index, DataStream<Row> rows, boolean endsEarly) {
    return new GroupTranslation.Input(
        rows,
        plan.layout(node.inputs().get(index)),
        node.keys().get(index),
        RowOrder.OWN,
        endsEarly);
  }

  private GroupTranslation grouping(Node.Groups node, List<GroupTranslation.Input> inputs) {
    return new GroupTranslation(
        names.of(node), inputs, node.logic(), plan.needed(node), plan.layout(node), plan.limits());
  }

  /** A node's rows, with watermarks that do not pass the times of rows which windows still hold. */
  private DataStream<Row> timely(Node node, OperatorName reader) {
    List<Windows> holding = EventTime.holding(node);
    return holding.isEmpty()
        ? streamOf(node)
        : HeldWatermarks.before(reader.part("watermarks"), streamOf(node), holding);
  }

  /** The rows of one of a node's inputs, in the node's own layout. */
  private DataStream<Row> reshaped(Node node, int index) {
    Node input = node.inputs().get(index);
    Layout layout = plan.layout(node);
    return StageFunction.apply(
        names.of(node).part("input " + index),
        streamOf(input),
        plan.layout(input),
        new Stage(layout, List.of(), layout, plan.limits()));
  }

  private static boolean endsBefore(Node input, Node reader) {
    return input.flow().isBounded() && !reader.flow().isBounded();
  }
}
