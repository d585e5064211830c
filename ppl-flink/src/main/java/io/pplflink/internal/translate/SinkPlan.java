package io.pplflink.internal.translate;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.DeadLetterSink;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.output.window.WindowShape;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.sink.WholeWindows;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.step.order.ReverseOrder;
import io.pplflink.internal.step.window.AssignWindows;
import io.pplflink.internal.step.window.RowTime;
import io.pplflink.internal.step.window.Windows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** A query on its way to a sink: the plan that the sink needs, and the operators after it. */
public final class SinkPlan implements JobPlan {
  private final SinkSettings sink;
  private final Plan plan;
  private final ResultShape result;

  private final boolean ordered;
  private @Nullable DeadLetterSink deadLetters;

  /** Fails if the sink cannot take such rows as the node gives. */
  public SinkPlan(Node query, Limits limits, SinkSettings sink) {
    this.sink = sink;
    Node last = inWindows(DeclaredFields.apply(query, sink), sink);
    Flow flow = last.flow();
    check(last, sink);
    Destination destination = sink.destination();
    Plan inOrder = new Plan(last, true, limits);
    ordered = destination.layout() == WindowLayout.FILE || sorts(last, new IdentityHashMap<>());
    boolean inTables =
        ordered
            ? flow.windows() != null
                || (flow.isBounded() && (destination.showsOrder() || isReordered(inOrder)))
            : destination.needsTables();
    plan =
        (inTables && ordered) || flow.isChangelog() || destination.needsIds()
            ? inOrder
            : new Plan(last, false, limits);
    result =
        new ResultShape(
            expansion(plan, sink.dynamicAsText()),
            inTables,
            flow.changeKey(),
            destination.needsIds() ? RowIdentities.of(plan, sink.name()) : null);
  }

  /** How the rows of a plan are shown. */
  public static ColumnExpansion expansion(Plan plan, boolean dynamicAsText) {
    return new ColumnExpansion(
        plan.last().schema(), plan.layout(plan.last()), plan.limits().columns(), dynamicAsText);
  }

  @Override
  public boolean wantsCheckpoints() {
    return !plan.last().flow().isBounded()
        && destinations().anyMatch(Destination::wantsCheckpoints);
  }

  private Stream<Destination> destinations() {
    return Stream.concat(Stream.of(sink), Stream.ofNullable(deadLetters).map(DeadLetterSink::sink))
        .map(SinkSettings::destination);
  }

  @Override
  public void sendDeadLettersTo(SinkSettings other) {
    if (other.name().equals(sink.name())) {
      throw PplException.semantic(
          "the sink '" + sink.name() + "' cannot take both the result and the dead letters");
    }
    deadLetters = new DeadLetterSink(other);
  }

  @Override
  public boolean printsRows() {
    return sink.destination().printsRows();
  }

  public Plan plan() {
    return plan;
  }

  @Override
  public List<Plan> plans() {
    return List.of(plan);
  }

  @Override
  public boolean isEndless() {
    return !plan.last().flow().isBounded();
  }

  /** Whether each window is written by one task, in row order. */
  public boolean isOrdered() {
    return ordered;
  }

  public ResultShape result() {
    return result;
  }

  @Override
  public void addTo(StreamExecutionEnvironment env, String idPrefix) {
    if (isEndless()) {
      JobPlan.checkCheckpoints(destinations().toList(), env);
    }
    sink.destination().verify();
    write(env, idPrefix);
    SavepointGuard.protect(plan, env, idPrefix);
  }

  private void write(StreamExecutionEnvironment env, String idPrefix) {
    var name = new OperatorName(idPrefix + "/sink-" + sink.name(), "sink " + sink.name());
    var translator = new Translator(plan, env, idPrefix);
    List<DataStream<Row>> givenUp = new ArrayList<>();

    if (result.inTables() && sink.destination() instanceof Destination.OfWindows windows) {
      Flow flow = plan.last().flow();
      var shape = new WindowShape(result.expansion(), flow.windows(), !flow.isBounded(), ordered);
      windows.write(
          new WindowGathering(windowsName(idPrefix), translator.rows(), shape, givenUp::add), name);
    } else {
      ((Destination.OfRows) sink.destination())
          .write(rows(translator, idPrefix), result, name, givenUp::add);
    }
    writeDeadLetters(translator, givenUp, idPrefix);
  }

  /** Adds the query to a job, and gives its rows; if they are in tables, from one task in order. */
  public DataStream<Row> rows(StreamExecutionEnvironment env, String idPrefix) {
    var translator = new Translator(plan, env, idPrefix);
    DataStream<Row> rows = rows(translator, idPrefix);
    writeDeadLetters(translator, List.of(), idPrefix);
    return rows;
  }

  private DataStream<Row> rows(Translator translator, String idPrefix) {
    DataStream<Row> rows = translator.rows();
    if (result.inTables()) {
      Flow flow = plan.last().flow();
      rows =
          translator.collectDeadLetters(
              new WholeWindows(flow.windows() != null)
                  .gather(
                      windowsName(idPrefix), rows, result.expansion().layout(), !flow.isBounded()));
    }
    return rows;
  }

  private void writeDeadLetters(Translator query, List<DataStream<Row>> ofSink, String idPrefix) {
    DeadLetterSink letters = deadLetters;
    if (letters != null) {
      Stream.concat(query.deadLetters().stream(), ofSink.stream())
          .reduce(StreamUnions::of)
          .ifPresent(rejected -> letters.write(rejected, idPrefix));
    }
  }

  private OperatorName windowsName(String idPrefix) {
    // Rows that wait in state can only be read back into the same slots.
    int slots = result.expansion().layout().keys().hashCode();
    return new OperatorName(
        idPrefix + "/windows-" + HexFormat.of().toHexDigits(slots), "whole windows");
  }

  private static Node inWindows(Node query, SinkSettings sink) {
    Duration length = sink.window();
    Flow flow = query.flow();
    if (length == null || flow.windows() != null) {
      return query;
    }
    if (flow.timeFields().isEmpty()) {
      throw PplException.semantic(
              "the sink '" + sink.name() + "' has a window, and the query's rows have no time")
          .withHint(
              "put a window before the command that sums them up, as in: window 1m | stats"
                  + " count()");
    }
    var windows = new Windows.Fixed(length.toMillis(), length.toMillis());
    return new Node.Apply(
        query,
        new AssignWindows(windows, RowTime.EVENT, true),
        query.schema(),
        flow.inWindows(windows, false),
        "window of the sink");
  }

  private static void check(Node last, SinkSettings sink) {
    Flow flow = last.flow();
    Destination destination = sink.destination();
    List<String> changeKey = flow.changeKey();
    if (changeKey != null && !destination.takesChanges()) {
      throw PplException.semantic(
              "the query's rows keep changing, and "
                  + destination.describe()
                  + " takes only finished tables")
          .withHint(
              "sum up within windows, as in: window 1m | stats count(); or write json to a Kafka"
                  + " topic, which takes upserts");
    }
    if (changeKey != null
        && destination.keysChanges()
        && !changeKey.stream().allMatch(last.schema()::mayHaveKey)) {
      throw PplException.semantic(
              "the rows of "
                  + destination.describe()
                  + " are keyed by the fields that the query groups by, and it drops one of them")
          .withHint(
              "keep " + changeKey.stream().map(Names::display).collect(Collectors.joining(", ")));
    }
    if (!flow.isBounded() && flow.windows() == null && destination.needsTables()) {
      throw PplException.semantic(
              destination.describe()
                  + " takes whole windows, and "
                  + flow.endless()
                  + " has no end")
          .withHint(
              "add '| window 1m' to the query, or 'window: 1m' to the sink '" + sink.name() + "'");
    }
  }

  /** Whether the query asks for an order that its result still has. */
  private static boolean sorts(Node node, IdentityHashMap<Node, Boolean> seen) {
    if (node instanceof Node.Aggregate || seen.put(node, true) != null) {
      return false;
    }
    return (node instanceof Node.Apply apply
            && (apply.step() instanceof ReverseOrder
                || (apply.step() instanceof Reorder sort && sort.requested())))
        || node.inputs().stream().anyMatch(input -> sorts(input, seen));
  }

  private static boolean isReordered(Plan plan) {
    return plan.nodes().stream()
        .anyMatch(node -> node instanceof Node.Apply apply && !apply.step().keepsOrder());
  }
}
