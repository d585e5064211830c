package io.pplflink.internal.translate.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.config.DeadLetterSink;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.output.window.WindowShape;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.sink.RowIdentity;
import io.pplflink.internal.unstable.Exchanges;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.jspecify.annotations.Nullable;

/** Collects what all lanes give to each sink, which the job then has once. */
final class SharedSinks {
  private final Map<String, SinkSettings> sinks;
  private final Collection<MemberQuery> members;
  private final Limits limits;
  private final Map<String, DataStream<Row>> rows = new HashMap<>();
  private final Map<String, List<WindowGathering>> windows = new HashMap<>();
  private final List<DataStream<Row>> deadLetters = new ArrayList<>();

  SharedSinks(Map<String, SinkSettings> sinks, Collection<MemberQuery> members, Limits limits) {
    this.sinks = sinks;
    this.members = members;
    this.limits = limits;
  }

  /**
   * The rows of both. A stream with fewer tasks than the job is spread by query: a rebalance would
   * tear the windows of a query apart, and reorder its changes.
   */
  static DataStream<Row> mix(DataStream<Row> first, DataStream<Row> second) {
    return StreamUnions.of(spread(first), spread(second));
  }

  void addRows(String sink, DataStream<Row> more) {
    rows.merge(sink, more, SharedSinks::mix);
  }

  void addWindows(
      String sink,
      DataStream<Row> input,
      List<MemberQuery> ofLane,
      boolean endless,
      OperatorName name) {
    SinkSettings settings = requireNonNull(sinks.get(sink));
    var shape =
        new WindowShape(
            LivePlanner.expansion(settings, limits),
            null,
            endless,
            settings.destination().layout() == WindowLayout.FILE,
            byName(ofLane, sink, MemberQuery::windowShape));
    windows
        .computeIfAbsent(sink, unused -> new ArrayList<>())
        .add(new WindowGathering(name, input, shape, deadLetters::add));
  }

  void addDeadLetters(DataStream<Row> letters) {
    deadLetters.add(letters);
  }

  void write(String idPrefix, @Nullable DeadLetterSink letters) {
    sinks.forEach(
        (name, sink) -> {
          var result =
              new ResultShape(
                  LivePlanner.expansion(sink, limits),
                  false,
                  null,
                  sink.destination().needsIds() ? new RowIdentity(name, false) : null,
                  byName(members, name, MemberQuery::result));
          sink.destination().verify();
          sink.destination()
              .writeShared(
                  rows.get(name),
                  result,
                  windows.getOrDefault(name, List.of()),
                  new OperatorName(idPrefix + "/sink-" + name, "sink " + name),
                  deadLetters::add);
        });
    if (letters != null) {
      letters.write(deadLetters.stream().reduce(StreamUnions::of).orElseThrow(), idPrefix);
    }
  }

  private static DataStream<Row> spread(DataStream<Row> rows) {
    int tasks = rows.getExecutionEnvironment().getParallelism();
    if (rows.getParallelism() == tasks) {
      return rows;
    }
    return Exchanges.aligned(rows.keyBy(new QueryOf(), Types.STRING))
        .map(row -> row, RowType.INSTANCE)
        .name("spread by query")
        .setParallelism(tasks);
  }

  private static <T> Map<String, T> byName(
      Collection<MemberQuery> members, String sink, Function<MemberQuery, T> shape) {
    return members.stream()
        .filter(member -> member.sink().name().equals(sink))
        .collect(Collectors.toMap(MemberQuery::name, shape));
  }

  private static final class QueryOf implements KeySelector<Row, String> {
    private static final long serialVersionUID = 1;

    @Override
    public String getKey(Row row) {
      return requireNonNull(row.query);
    }
  }
}
