package io.pplflink.internal.table;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.watermark.HeldWatermarks;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.window.RequireTime;
import io.pplflink.internal.step.window.RowTime;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.translate.SavepointGuard;
import io.pplflink.internal.translate.Translator;
import java.util.List;
import java.util.Optional;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a query on their way into a table, with watermarks that hold for one of its columns.
 *
 * @param timeColumn that column, which becomes the table's time attribute; or null
 */
public record TimedRows(Plan plan, @Nullable String timeColumn, boolean isWindowStart) {
  /** With the start of the rows' windows as their time, if they have such a column. */
  public static TimedRows byWindow(Node last, Limits limits, StreamExecutionEnvironment env) {
    String column = JobOptions.isBatch(env) ? null : windowStart(last).orElse(null);
    return new TimedRows(plan(last, limits), column, true);
  }

  /**
   * With their event time in a column of this name. Rows that have none are counted and dropped.
   */
  public static TimedRows withEventTime(Node last, Limits limits, String column) {
    Flow flow = last.flow();
    if (flow.timeFields().isEmpty()) {
      throw PplException.semantic(
              "the rows of this query have no time for the column '" + column + "'")
          .withHint("aggregate within a window, as in: window 1m | stats count()");
    }
    Node timed =
        new Node.Apply(last, new RequireTime(RowTime.EVENT), last.schema(), flow, "time attribute");
    Schema schema = last.schema().assign(column, BasicType.TIMESTAMP);
    return new TimedRows(
        plan(
            new Node.Apply(
                timed, new Assign(column, RowTime.EVENT), schema, flow, "time attribute"),
            limits),
        column,
        false);
  }

  public static TimedRows untimed(Node last, Limits limits) {
    return new TimedRows(plan(last, limits), null, false);
  }

  /**
   * The column that holds the start of each row's window. A session can start at any time before
   * the watermark.
   */
  public static Optional<String> windowStart(Node last) {
    Windows windows = last.flow().windows();
    return windows == null || windows instanceof Windows.Session
        ? Optional.empty()
        : WindowColumns.startOf(last).filter(last.schema()::mayHaveKey);
  }

  public boolean isChangelog() {
    return plan.last().flow().isChangelog();
  }

  /** Adds the query to a job. */
  public DataStream<Row> addTo(StreamExecutionEnvironment env, String idPrefix) {
    var translator = new Translator(plan, env, idPrefix);
    var name = new OperatorName(idPrefix + "/table/watermarks", "table: watermarks");
    Flow flow = plan.last().flow();
    DataStream<Row> rows =
        timeColumn == null
            ? translator.rows()
            : isWindowStart
                ? HeldWatermarks.before(
                    name, translator.rows(), List.of(requireNonNull(flow.windows())))
                : translator.timelyRows(name);
    SavepointGuard.protect(plan, env, idPrefix);
    return rows;
  }

  private static Plan plan(Node last, Limits limits) {
    return new Plan(last, last.flow().isChangelog(), limits);
  }
}
