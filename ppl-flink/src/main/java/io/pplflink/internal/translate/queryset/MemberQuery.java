package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.output.window.WindowShape;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.runtime.queryset.Exit;
import io.pplflink.internal.runtime.queryset.Leg;
import io.pplflink.internal.runtime.queryset.SharedShuffle;
import io.pplflink.internal.runtime.queryset.Shuffle;
import io.pplflink.internal.runtime.queryset.Target;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.sink.RowIdentity;
import io.pplflink.internal.sink.WholeWindows;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.translate.SinkPlan;
import io.pplflink.internal.translate.StateIds;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * One query of a set, planned up to its sink.
 *
 * @param ownTypes whether its text defines types, and so may read its sources in another way
 */
record MemberQuery(String name, SinkSettings sink, SinkPlan delivery, boolean ownTypes) {
  static MemberQuery of(
      String name, Node query, Limits limits, SinkSettings sink, boolean ownTypes) {
    return new MemberQuery(name, sink, new SinkPlan(named(query, name), limits, sink), ownTypes);
  }

  Plan plan() {
    return delivery.plan();
  }

  /** Changes are keyed, and rows have ids, within their query. */
  ResultShape result() {
    ResultShape alone = delivery.result();
    List<String> key = alone.changeKey();
    RowIdentity identity = alone.identity();
    return new ResultShape(
        alone.expansion(),
        alone.inTables(),
        key == null
            ? null
            : Stream.concat(Stream.of(SharedShuffle.QUERY_FIELD), key.stream()).toList(),
        identity == null
            ? null
            : new RowIdentity(name + "\n" + identity.scope(), identity.ofGroups()));
  }

  WindowShape windowShape() {
    Flow flow = plan().last().flow();
    return new WindowShape(
        delivery.result().expansion(), flow.windows(), !flow.isBounded(), delivery.isOrdered());
  }

  /** Where its result goes. A shuffle on the way there is given to {@code shuffles}. */
  Exit resultExit(BiConsumer<Target, Shuffle> shuffles) {
    Layout layout = plan().layout(plan().last());
    Flow flow = plan().last().flow();
    boolean byWindow = flow.windows() != null;
    Target rows = Target.named(Target.Kind.ROWS, sink.name());
    if (!delivery.result().inTables()) {
      return new Exit(name, rows, name, layout, true, false);
    } else if (sink.destination() instanceof Destination.OfWindows) {
      return new Exit(
          name, Target.named(Target.Kind.WINDOWS, sink.name()), name, layout, true, !byWindow);
    }
    Target gathering = Target.named(Target.Kind.WHOLE_WINDOWS, sink.name());
    String stateId = Exit.tag(name, StateIds.ofResult(plan()));
    GroupKey key = GroupKey.of(List.of(), byWindow);
    shuffles.accept(
        gathering,
        new Shuffle.OfGroups(
            stateId,
            layout,
            key,
            GroupTiming.of(key, false),
            new WholeWindows(byWindow),
            Requirement.ALL,
            unchanged(new Exit(name, rows, name, layout, false, false))));
    return new Exit(name, gathering, stateId, layout, true, false);
  }

  /** A leg with no steps, for rows that have the exit's layout. */
  Leg unchanged(Exit exit) {
    Layout layout = exit.layout();
    return new Leg(layout, new Stage(layout, List.of(), layout, plan().limits()), exit);
  }

  private static Node named(Node query, String name) {
    String field = SharedShuffle.QUERY_FIELD;
    return new Node.Apply(
        query,
        new Assign(field, Constant.of(name)),
        query.schema().putFirst(List.of(Part.Column.computed(field, BasicType.STRING))),
        query.flow(),
        "eval " + field + " = '" + name + "'");
  }
}
