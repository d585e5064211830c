package io.pplflink.internal.translate.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.queryset.Exit;
import io.pplflink.internal.runtime.queryset.LegOperator;
import io.pplflink.internal.runtime.queryset.SharedShuffle;
import io.pplflink.internal.runtime.queryset.Shuffle;
import io.pplflink.internal.runtime.queryset.Shuffles;
import io.pplflink.internal.runtime.queryset.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/**
 * Queries whose rows follow one watermark: the chains on one read, or one query with operators of
 * its own. They share shuffles. Those of different lanes do not, or a source that is idle or behind
 * would close or hold the windows of another.
 */
final class Lane {
  private final String id;
  private final boolean endless;
  private final Set<Target> firstTargets = new TreeSet<>();
  private final Map<Target, Map<String, Shuffle>> shuffles = new TreeMap<>();
  private final List<MemberQuery> members = new ArrayList<>();
  private @Nullable LivePlanner live;

  Lane(String id, boolean endless) {
    this.id = id;
    this.endless = endless;
  }

  void add(MemberQuery member, Exit first, Map<Target, Shuffle> itsShuffles) {
    members.add(member);
    firstTargets.add(first.target());
    itsShuffles.forEach(
        (target, shuffle) ->
            shuffles
                .computeIfAbsent(target, unused -> new LinkedHashMap<>())
                .put(shuffle.stateId(), shuffle));
  }

  void addLive(LivePlanner planner) {
    live = planner;
    firstTargets.addAll(List.of(LivePlanner.AGGREGATES, planner.resultTarget()));
    shuffles.computeIfAbsent(LivePlanner.AGGREGATES, unused -> new LinkedHashMap<>());
  }

  /** For {@code explain}: the steps that share each shuffle. */
  Map<Target, Map<String, Shuffle>> shuffles() {
    return shuffles;
  }

  /** Adds its shuffles after an operator that has a side output for each first target. */
  void addTo(SingleOutputStreamOperator<Row> start, String idPrefix, SharedSinks sinks) {
    NavigableMap<Target, DataStream<Row>> waiting = new TreeMap<>();
    connect(start, firstTargets, waiting, sinks);
    while (!waiting.isEmpty()) {
      Map.Entry<Target, DataStream<Row>> next = waiting.pollFirstEntry();
      Target target = next.getKey();
      var name = new OperatorName(idPrefix + "/" + id + "/" + target.id(), id + ": " + target.id());
      if (target.kind() == Target.Kind.ROWS) {
        sinks.addRows(target.name(), next.getValue());
      } else if (target.kind() == Target.Kind.WINDOWS) {
        sinks.addWindows(target.name(), next.getValue(), members, endless, name);
      } else {
        shuffle(target, next.getValue(), name, waiting, sinks);
      }
    }
  }

  private void shuffle(
      Target target,
      DataStream<Row> rows,
      OperatorName name,
      Map<Target, DataStream<Row>> waiting,
      SharedSinks sinks) {
    LivePlanner planner = target.equals(LivePlanner.AGGREGATES) ? live : null;
    var steps = new Shuffles(requireNonNull(shuffles.get(target)), planner);
    SingleOutputStreamOperator<Row> grouped =
        new SharedShuffle(name, target.kind(), steps, endless).run(rows);
    sinks.addDeadLetters(grouped.getSideOutput(DeadLetters.TAG));
    Set<Target> later = new TreeSet<>();
    steps.planned().values().forEach(step -> later.add(step.next().exit().target()));
    if (planner != null) {
      later.add(planner.resultTarget());
    }
    connect(LegOperator.after(name.part("steps"), grouped, steps), later, waiting, sinks);
  }

  private static void connect(
      SingleOutputStreamOperator<Row> from,
      Set<Target> targets,
      Map<Target, DataStream<Row>> waiting,
      SharedSinks sinks) {
    sinks.addDeadLetters(from.getSideOutput(DeadLetters.TAG));
    targets.forEach(
        target -> waiting.merge(target, from.getSideOutput(target.tag()), SharedSinks::mix));
  }
}
