package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.aggregate.TwoPhaseAggregation;
import io.pplflink.internal.runtime.queryset.Exit;
import io.pplflink.internal.runtime.queryset.Leg;
import io.pplflink.internal.runtime.queryset.Shuffle;
import io.pplflink.internal.runtime.queryset.Target;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.window.AssignWindows;
import io.pplflink.internal.step.window.SupplyTime;
import io.pplflink.internal.translate.EventTime;
import io.pplflink.internal.translate.StateIds;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A query that is one line of steps from a source to its sink, and so needs no operator of its own.
 *
 * @param shuffles those that it passes, by the operator that runs them
 */
record Chain(Opening opening, Map<Target, Shuffle> shuffles) {
  /** Why a query needs operators of its own; empty if it is a chain. */
  static Optional<String> obstacle(MemberQuery member) {
    if (member.ownTypes()) {
      return Optional.of("it defines types");
    }
    Plan plan = member.plan();
    boolean shuffled = false;
    for (Node node : plan.nodes()) {
      if (node.inputs().size() > 1 || plan.isShared(node)) {
        return Optional.of("it joins or mixes rows");
      } else if (node instanceof Node.Sessions
          || node instanceof Node.Union
          || (node instanceof Node.Groups groups && !groups.logic().pace().isZero())
          || (shuffled && node instanceof Node.Apply apply && needsOwnTime(apply))) {
        return Optional.of("of '" + node.label() + "'");
      }
      shuffled |= node instanceof Node.Aggregate || node instanceof Node.Groups;
    }
    return Optional.empty();
  }

  /** The chain of a query that has no {@link #obstacle}. */
  static Chain of(MemberQuery member) {
    Map<Target, Shuffle> shuffles = new TreeMap<>();
    return of(
        member,
        member.resultExit(shuffles::put),
        shuffles,
        UnaryOperator.identity(),
        Long.MAX_VALUE);
  }

  /** The same for a live query, whose rows carry its text to where it is planned again. */
  static Chain ofLive(MemberQuery member, String text, Exit result, long mostGroups) {
    return of(
        member, result, new TreeMap<>(), stateId -> Exit.tag(member.name(), text), mostGroups);
  }

  private static Chain of(
      MemberQuery member,
      Exit result,
      Map<Target, Shuffle> shuffles,
      UnaryOperator<String> tagOf,
      long mostGroups) {
    Plan plan = member.plan();
    long level =
        plan.nodes().stream()
            .filter(node -> !(node instanceof Node.Apply || node instanceof Node.Scan))
            .count();
    Exit exit = result;
    Node end = plan.last();
    for (Plan.Run run = plan.runEndingIn(end);
        !(run.input() instanceof Node.Scan);
        run = plan.runEndingIn(end)) {
      Node node = run.input();
      var next = new Leg(plan.layout(node), run.stage(), exit);
      String stateId = Exit.tag(member.name(), StateIds.of(plan, node));
      end = node.inputs().get(0);
      Shuffle shuffle;
      if (!(node instanceof Node.Aggregate aggregate)) {
        shuffle = groups(plan, (Node.Groups) node, stateId, next);
      } else if (node.flow().isChangelog()) {
        // Its state has the last rows of the result too.
        stateId += "-" + StateIds.ofResult(plan);
        shuffle =
            new Shuffle.OfChanges(
                stateId, inTwoPhases(plan, aggregate), run.stage(), member.unchanged(exit));
      } else {
        shuffle =
            new Shuffle.OfAggregates(
                stateId, inTwoPhases(plan, aggregate).countingRows(), mostGroups, next);
      }
      Target target = Target.shuffle(kindOf(shuffle), (int) --level);
      shuffles.put(target, shuffle);
      exit = new Exit(member.name(), target, tagOf.apply(stateId), plan.layout(end), false, false);
    }
    return new Chain(Opening.of(plan, end, exit, true), shuffles);
  }

  /** Windows on rows that other windows have held need watermarks that are held back too. */
  private static boolean needsOwnTime(Node.Apply step) {
    return step.step() instanceof SupplyTime
        || (step.step() instanceof AssignWindows && !EventTime.holding(step.input()).isEmpty());
  }

  private static TwoPhaseAggregation inTwoPhases(Plan plan, Node.Aggregate node) {
    return new TwoPhaseAggregation(
        new OperatorName("", node.label()),
        node.aggregation(),
        plan.layout(node.input()),
        plan.layout(node),
        plan.limits());
  }

  private static Shuffle groups(Plan plan, Node.Groups node, String stateId, Leg next) {
    GroupKey key = node.keys().get(0);
    return new Shuffle.OfGroups(
        stateId,
        plan.layout(node.inputs().get(0)),
        key,
        GroupTiming.of(key, !node.flow().isBounded()),
        node.logic(),
        plan.needed(node),
        next);
  }

  private static Target.Kind kindOf(Shuffle shuffle) {
    if (shuffle instanceof Shuffle.OfGroups groups) {
      return groups.timing() == GroupTiming.RUNNING ? Target.Kind.RUNNING : Target.Kind.GROUPS;
    }
    return shuffle instanceof Shuffle.OfChanges ? Target.Kind.CHANGELOG : Target.Kind.AGGREGATE;
  }
}
