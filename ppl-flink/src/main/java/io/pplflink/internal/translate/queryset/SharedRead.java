package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.queryset.FanOutOperator;
import io.pplflink.internal.runtime.queryset.LiveQueries;
import io.pplflink.internal.runtime.queryset.QueryFeed;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** One read of a source, for the openings of many queries. */
final class SharedRead {
  private final String id;
  private final RowSource source;
  private final Limits limits;
  private final List<Opening> openings = new ArrayList<>();
  private final Lane lane;
  private @Nullable LiveQueries live;

  SharedRead(String id, RowSource source, Limits limits) {
    this.id = id;
    this.source = source;
    this.limits = limits;
    lane = new Lane(id, !source.isBounded());
  }

  void add(Opening opening) {
    openings.add(opening);
  }

  void addLive(QueryFeed feed, LivePlanner planner) {
    live = new LiveQueries(feed, planner);
    lane.addLive(planner);
  }

  RowSource source() {
    return source;
  }

  Lane lane() {
    return lane;
  }

  List<Opening> openings() {
    return openings;
  }

  boolean hasLiveQueries() {
    return live != null;
  }

  /** A live query can name any field. Values stay slices of their record until one is read. */
  PrefixTree.Root tree() {
    Requirement ofLive =
        live == null ? Requirement.NONE : Requirement.ALL.withTime(true).withOrder(true);
    return PrefixTree.of(openings, source.schema(), ofLive, limits);
  }

  /** Adds the source and its chains to a job, and gives the operator at which the openings end. */
  SingleOutputStreamOperator<Row> addTo(
      StreamExecutionEnvironment env, String idPrefix, SharedSinks sinks) {
    PrefixTree.Root tree = tree();
    var name = new OperatorName(idPrefix + "/" + id, source.name());
    DataStream<Row> records =
        source.read(env, new ReadRequest(name.id(), tree.needed(), tree.stage(), null));
    if (records instanceof SingleOutputStreamOperator<Row> operator) {
      sinks.addDeadLetters(operator.getSideOutput(DeadLetters.TAG));
    }
    OperatorName queries = name.part("queries");
    var fanOut =
        new FanOutOperator(queries.label(), tree.fork(), limits, !source.isBounded(), live);
    SingleOutputStreamOperator<Row> start =
        queries.on(
            Chains.after(records, records.transform(queries.label(), RowType.INSTANCE, fanOut)));
    lane.addTo(start, idPrefix, sinks);
    return start;
  }
}
