package io.pplflink.internal.delivery;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.fields.Names;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.job.SavepointGuard;
import io.pplflink.internal.job.Translator;
import io.pplflink.internal.plan.Flow;
import io.pplflink.internal.plan.Node;
import io.pplflink.internal.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.sink.DeadLetterSink;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.KafkaDestination;
import io.pplflink.internal.sink.Result;
import io.pplflink.internal.sink.SinkSettings;
import io.pplflink.internal.sink.TerminalDestination;
import io.pplflink.internal.sink.WholeWindows;
import io.pplflink.internal.table.Expansion;
import io.pplflink.internal.window.AssignWindows;
import io.pplflink.internal.window.RowTime;
import io.pplflink.internal.window.Windows;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** A query on its way to a sink: the plan that the sink needs, and the operators after it. */
public final class Delivery {
  private final SinkSettings sink;
  private final Plan plan;
  private final Result result;

  private @Nullable DeadLetterSink deadLetters;

  /** Fails if the sink cannot take such rows as the node gives. */
  public Delivery(Node query, Limits limits, SinkSettings sink) {
    this.sink = sink;
    Node last = inWindows(DeclaredFields.apply(query, sink), sink);
    Flow flow = last.flow();
    check(last, sink);
    Plan ordered = new Plan(last, true, limits);
    boolean inTables =
        flow.windows() != null
            || (flow.isBounded() && (sink.destination().showsOrder() || isSorted(ordered)));
    plan = inTables || flow.isChangelog() ? ordered : new Plan(last, false, limits);
    result = new Result(expansion(plan, sink.dynamicAsText()), inTables, flow.changeKey());
  }

  /** How the rows of a plan are shown. */
  public static Expansion expansion(Plan plan, boolean dynamicAsText) {
    return new Expansion(
        plan.last().schema(), plan.layout(plan.last()), plan.limits().columns(), dynamicAsText);
  }

  /** Whether nothing would ever be written without them. */
  public boolean needsCheckpoints() {
    return !plan.last().flow().isBounded()
        && (sink.destination().commits()
            || (deadLetters != null && deadLetters.sink().destination().commits()));
  }

  /** Sends the records that the job gives up on to a sink; without one they are only counted. */
  public void sendDeadLettersTo(SinkSettings other) {
    if (other.name().equals(sink.name())) {
      throw PplException.semantic(
          "the sink '" + sink.name() + "' cannot take both the result and the dead letters");
    }
    deadLetters = new DeadLetterSink(other);
  }

  /** Whether the job itself writes to standard output. */
  public boolean printsRows() {
    return sink.destination() instanceof TerminalDestination;
  }

  public Plan plan() {
    return plan;
  }

  public Result result() {
    return result;
  }

  /**
   * Adds the query and the sink to a job.
   *
   * @param idPrefix starts the ids of the operators; each query in one job needs its own
   */
  public DataStreamSink<?> addTo(StreamExecutionEnvironment env, String idPrefix) {
    if (needsCheckpoints() && !env.getCheckpointConfig().isCheckpointingEnabled()) {
      throw PplException.semantic(
              sink.destination().describe()
                  + " gets its rows at checkpoints, and the job takes none")
          .withHint("enable checkpointing before adding the sink");
    }
    sink.destination().verify();
    var name = new StepName(idPrefix + "/sink-" + sink.name(), "sink " + sink.name());
    DataStreamSink<?> end = sink.destination().write(rows(env, idPrefix), result, name);
    SavepointGuard.protect(plan, env, idPrefix);
    return end;
  }

  /** Adds the query to a job, and gives the rows as the sink takes them. */
  public DataStream<Row> rows(StreamExecutionEnvironment env, String idPrefix) {
    var translator = new Translator(plan, env, idPrefix);
    DataStream<Row> rows = translator.rows();
    if (result.inTables()) {
      rows = translator.collectDeadLetters(inWholeWindows(rows, env, idPrefix));
    }
    DeadLetterSink letters = deadLetters;
    if (letters != null) {
      translator.deadLetters().ifPresent(rejected -> letters.write(rejected, idPrefix));
    }
    return rows;
  }

  private DataStream<Row> inWholeWindows(
      DataStream<Row> rows, StreamExecutionEnvironment env, String idPrefix) {
    Flow flow = plan.last().flow();
    Layout layout = result.expansion().layout();
    // Rows that wait in state can only be read back into the same slots.
    var name =
        new StepName(
            idPrefix + "/windows-" + HexFormat.of().toHexDigits(layout.keys().hashCode()),
            "whole windows");
    int parallelism = sink.destination() instanceof TerminalDestination ? 1 : env.getParallelism();
    return new WholeWindows(flow.windows() != null)
        .gather(name, rows, layout, !flow.isBounded(), parallelism);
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
              "put a window before the command that sums them up, as in: window 1m | stats count()");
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
              "sum up within windows, as in: window 1m | stats count(); or write json to a Kafka topic, which takes upserts");
    }
    if (changeKey != null
        && destination instanceof KafkaDestination
        && !changeKey.stream().allMatch(last.schema()::mayHaveKey)) {
      throw PplException.semantic(
              "the messages of "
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

  private static boolean isSorted(Plan plan) {
    return plan.nodes().stream()
        .anyMatch(node -> node instanceof Node.Apply apply && !apply.step().keepsOrder());
  }
}
