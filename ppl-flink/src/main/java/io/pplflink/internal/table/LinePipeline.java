package io.pplflink.internal.table;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.table.type.TableShape;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Row-wise commands, planned for lines that a caller hands over one by one. */
public final class LinePipeline {
  private final Plan plan;
  private final Plan.Run run;

  /**
   * Plans the commands.
   *
   * @throws PplException if they are wrong, or if one of them needs more than a row at a time
   */
  public LinePipeline(String commands) {
    this(
        new Planner(Map.of(), Functions.builtIn(), Limits.DEFAULT),
        commands,
        Limits.DEFAULT,
        "group, sort, limit and join in the SQL around ppl()");
  }

  /** As above, with the hint for a command that needs more than a row. */
  public LinePipeline(Planner planner, String commands, Limits limits, String hint) {
    Node last = planner.plan(commands, new Lines());
    plan = new Plan(last, false, limits);
    run = plan.runEndingIn(last);
    if (!(run.input() instanceof Node.Scan)) {
      throw PplException.semantic("'" + run.input().label() + "' needs more than one row at a time")
          .withHint(hint);
    }
  }

  public TableShape shape() {
    return new TableShape(plan.last().schema(), plan.layout(plan.last()));
  }

  /** Code for one thread, which takes the UTF-8 of a line. */
  public Consumer<byte[]> open(ErrorReporter errors, RowSink out) {
    RecordDecoder decoder = decoder(errors);
    RowSink steps = steps(errors, out);
    return line -> decoder.decodeMessage(line, Row.NO_TIME, steps);
  }

  public Plan plan() {
    return plan;
  }

  /** Code for one thread, which makes the rows that {@link #steps} takes. */
  public RecordDecoder decoder(ErrorReporter errors) {
    return new RecordDecoder(
        RecordSettings.DEFAULT,
        plan.needed(run.input()),
        run.stage().frame(),
        plan.limits(),
        new MalformedRecords(errors, () -> "a line given to the pipeline", letter -> {}));
  }

  public RowSink steps(ErrorReporter errors, RowSink out) {
    return run.stage().open(errors, out);
  }

  /** What the planner sees of the lines. */
  private static final class Lines implements RowSource {
    @Override
    public String name() {
      return "line";
    }

    @Override
    public String describe() {
      return "the line";
    }

    @Override
    public Schema schema() {
      return Schema.OPEN;
    }

    @Override
    public List<String> timeFields() {
      return DEFAULT_TIME_FIELDS;
    }

    @Override
    public boolean isBounded() {
      return true;
    }

    @Override
    public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
      throw new UnsupportedOperationException("lines are handed to the pipeline, not read by it");
    }
  }
}
