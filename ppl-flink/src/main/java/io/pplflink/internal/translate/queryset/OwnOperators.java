package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.queryset.Exit;
import io.pplflink.internal.runtime.queryset.LegOperator;
import io.pplflink.internal.runtime.queryset.Shuffle;
import io.pplflink.internal.runtime.queryset.Target;
import io.pplflink.internal.source.ChangingSource;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.translate.StateIds;
import io.pplflink.internal.translate.Translator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * A query that has operators of its own, such as a join. It still shares reads and its sink.
 *
 * @param reason why it is no {@link Chain}
 * @param openings those that come from shared reads
 */
record OwnOperators(MemberQuery member, String reason, List<Opening> openings) {
  /** Finds the openings on the sources that pass. */
  static OwnOperators of(MemberQuery member, String reason, Predicate<RowSource> shared) {
    Plan plan = member.plan();
    IdentityHashMap<Node, Node> readers = new IdentityHashMap<>();
    plan.nodes().forEach(node -> node.inputs().forEach(input -> readers.put(input, node)));
    List<Opening> openings = new ArrayList<>();
    for (Node node : plan.nodes()) {
      if (member.ownTypes()
          || !(node instanceof Node.Scan scan)
          || !shared.test(scan.source())
          || endsEarly(plan, node)) {
        continue;
      }
      Node end = scan;
      while (!plan.isShared(end) && readers.get(end) instanceof Node.Apply next) {
        end = next;
      }
      if (!(scan.source() instanceof ChangingSource && isTableOf(end, readers.get(end)))) {
        var target = Target.named(Target.Kind.SCAN, member.name() + " " + (openings.size() + 1));
        openings.add(
            Opening.of(
                plan,
                end,
                new Exit(member.name(), target, null, plan.layout(end), false, false),
                false));
      }
    }
    return new OwnOperators(member, reason, openings);
  }

  /** Adds its operators, after those at which its openings end. */
  void addTo(
      StreamExecutionEnvironment env,
      String idPrefix,
      Function<Opening, SingleOutputStreamOperator<Row>> starts,
      SharedSinks sinks) {
    IdentityHashMap<Node, DataStream<Row>> given = new IdentityHashMap<>();
    for (Opening opening : openings) {
      given.put(
          opening.before(opening.steps().size()),
          starts.apply(opening).getSideOutput(opening.exit().target().tag()));
    }
    var translator = new Translator(member.plan(), env, idPrefix + "/" + id(), given);
    translator.deadLetters().ifPresent(sinks::addDeadLetters);
    Map<Target, Shuffle> shuffles = new HashMap<>();
    Exit result = member.resultExit(shuffles::put);
    var name = new OperatorName(idPrefix + "/" + id() + "/result", member.name());
    // The guard of the query's own state takes every id below its prefix for one of its steps.
    var lane = new Lane("result-" + member.name(), member.delivery().isEndless());
    lane.add(member, result, shuffles);
    lane.addTo(
        LegOperator.after(name, translator.rows(), member.unchanged(result)), idPrefix, sinks);
  }

  /**
   * Follows the set's prefix in the ids of its operators. It changes with the state that holds a
   * file, so that a query which loses that state reads the file again.
   */
  String id() {
    Plan plan = member.plan();
    List<String> holders =
        plan.nodes().stream()
            .filter(node -> node instanceof Node.Groups || node instanceof Node.Aggregate)
            .filter(node -> node.inputs().stream().anyMatch(input -> endsEarly(plan, input)))
            .map(node -> StateIds.of(plan, node))
            .toList();
    return "query-"
        + member.name()
        + (holders.isEmpty() ? "" : "-" + StateIds.digest(holders.toString()));
  }

  /**
   * Such rows are read once. If the read were shared, a query that is added later would get none.
   */
  private static boolean endsEarly(Plan plan, Node node) {
    return node.flow().isBounded() && !plan.last().flow().isBounded();
  }

  /** Such a table follows the changes of its topic, and so reads that by itself. */
  @SuppressWarnings("ReferenceEquality") // Nodes are compared by identity.
  private static boolean isTableOf(Node rows, @Nullable Node reader) {
    return reader instanceof Node.Groups groups
        && groups.logic() instanceof JoinLogic join
        && join.within() == null
        && !groups.flow().isBounded()
        && !groups.keys().get(0).byWindow()
        && groups.inputs().get(JoinLogic.RIGHT) == rows;
  }
}
