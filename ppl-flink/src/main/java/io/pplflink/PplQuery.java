package io.pplflink;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.datastream.Collecting;
import io.pplflink.internal.datastream.QueryIds;
import io.pplflink.internal.datastream.RecordStream;
import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.table.ResultTable;
import io.pplflink.internal.table.TimedRows;
import io.pplflink.internal.translate.SavepointGuard;
import io.pplflink.internal.translate.SinkPlan;
import io.pplflink.internal.translate.Translator;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * A planned query, from {@link Ppl#query}. It can become part of a job of your own, or run by
 * itself.
 *
 * <p>Values are null, {@code Boolean}, {@code Long}, {@code BigInteger} (past a long), {@code
 * Double}, {@code String}, {@code LocalDateTime} (in UTC), {@code LocalDate}, {@code LocalTime},
 * and lists and maps of values, which cannot be changed.
 */
@PublicEvolving
public final class PplQuery {
  private final Node last;
  private final TypeCatalog types;
  private final Limits limits;
  private final Collecting collecting;
  private final @Nullable String uid;

  PplQuery(
      Node last, TypeCatalog types, Limits limits, Collecting collecting, @Nullable String uid) {
    this.last = last;
    this.types = types;
    this.limits = limits;
    this.collecting = collecting;
    this.uid = uid;
  }

  /**
   * Names the query's operators in savepoints. Without this they are named by the order in which
   * queries are added to the job.
   *
   * @param prefix starts the id of each operator; unique in the job
   * @return the same query with these ids
   */
  public PplQuery uid(String prefix) {
    return new PplQuery(last, types, limits, collecting, prefix);
  }

  /**
   * Describes the plan.
   *
   * @return each step, with the fields that are needed of it
   */
  public String explain() {
    return Explain.text(new Plan(last, last.flow().isBounded(), limits));
  }

  /**
   * Adds the query to a job, and gives its rows as records, in no particular order.
   *
   * <p>A record has no entry for a missing field. In the changelog of a {@code stats} with no
   * window, each replaces the last of its group, and {@code _deleted} marks one that is now gone.
   *
   * @param env the job
   * @return a map for each row, with its keys in column order
   */
  public DataStream<Map<String, @Nullable Object>> toDataStream(StreamExecutionEnvironment env) {
    var plan = new Plan(last, last.flow().isChangelog(), limits);
    String prefix = enter(env);
    return RecordStream.of(rows(plan, env, prefix), SinkPlan.expansion(plan, false), prefix);
  }

  /**
   * Adds the query to a job, and gives its rows as a table. Each field that the query names is a
   * column, of type {@code VARIANT} if it is undeclared; any others are in {@code _MAP}, a {@code
   * MAP<STRING, VARIANT>}. A {@code stats} with no window on an endless input gives an updating
   * table. In a streaming job, the column that has the start of the query's windows is the table's
   * time attribute.
   *
   * @param env the job
   * @param tables a table environment that was created on {@code env}
   * @return the table
   */
  public Table toTable(StreamExecutionEnvironment env, StreamTableEnvironment tables) {
    return ResultTable.of(TimedRows.byWindow(last, limits, env), env, tables, enter(env));
  }

  /**
   * As {@link #toTable(StreamExecutionEnvironment, StreamTableEnvironment)}, with each row's event
   * time as the time attribute, so that SQL can window or join the rows. A row that has no time is
   * left out, and counted in the metric {@code timeless}.
   *
   * @param env the job
   * @param tables a table environment that was created on {@code env}
   * @param timeColumn the name of the {@code TIMESTAMP(3)} column, in UTC; it replaces a field of
   *     that name
   * @return the table
   */
  public Table toTable(
      StreamExecutionEnvironment env, StreamTableEnvironment tables, String timeColumn) {
    return ResultTable.of(
        TimedRows.withEventTime(last, limits, timeColumn), env, tables, enter(env));
  }

  /**
   * Adds the query to a job, ending in a sink.
   *
   * @param env the job, which the caller then executes
   * @param sink where the windows go
   */
  public void sinkTo(StreamExecutionEnvironment env, WindowedSink sink) {
    new SinkPlan(last, limits, sink.settings("sink").using(types)).addTo(env, enter(env));
  }

  /**
   * Adds the query to a job, ending in a sink, with another for the records that it cannot use.
   *
   * @param env the job, which the caller then executes
   * @param sink where the windows go
   * @param deadLetters a sink with no format or window, for the records that are late, have no
   *     time, or are set aside as malformed
   */
  public void sinkTo(StreamExecutionEnvironment env, WindowedSink sink, WindowedSink deadLetters) {
    var delivery = new SinkPlan(last, limits, sink.settings("sink").using(types));
    delivery.sendDeadLettersTo(deadLetters.settings("dead-letters"));
    delivery.addTo(env, enter(env));
  }

  /**
   * Runs a query whose input has an end. It runs on this thread if it can, and else on a cluster in
   * this process; one that reads a stream or a table of yours runs in their environment.
   *
   * @return the whole result, in order, which the caller closes
   */
  public PplResult collect() {
    String endless = last.flow().endless();
    if (endless != null) {
      throw PplException.semantic(
              "collect() needs the end of its input, and " + endless + " has none")
          .withHint(
              "use forEachWindow(), or set the option 'bounded' on a stream or table that does end");
    }
    return new PplResult(collecting.whole(new Plan(last, true, limits)));
  }

  /**
   * Runs the query as {@link #collect} does, and hands over each window as it closes. A query with
   * an end and no windows is one window. It returns when the input ends; to stop it sooner, throw
   * from the action or interrupt the thread.
   *
   * @param action called on this thread, in window order; the result is closed when it returns
   */
  public void forEachWindow(Consumer<PplResult> action) {
    collecting.byWindow(last, limits, table -> action.accept(new PplResult(table)));
  }

  private static DataStream<Row> rows(Plan plan, StreamExecutionEnvironment env, String prefix) {
    DataStream<Row> rows = new Translator(plan, env, prefix).rows();
    SavepointGuard.protect(plan, env, prefix);
    return rows;
  }

  private String enter(StreamExecutionEnvironment env) {
    return uid == null ? QueryIds.next(env) : uid;
  }
}
