package io.pplflink.internal.planner.pipeline;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Part.Column;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.join.Merge;
import io.pplflink.internal.step.join.Precedence;
import io.pplflink.internal.step.join.Side;
import io.pplflink.internal.syntax.Join;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans joins: Flink brings the rows of each key together, whatever the keys' types. */
public final class JoinBuilder {
  private JoinBuilder() {}

  /**
   * Two values that must be equal.
   *
   * @param nullsMatch whether null equals null, as in a group
   */
  public record Key(Expr left, Expr right, boolean nullsMatch) {
    /** Whether neither value has to be read as a time or an address to meet the other. */
    boolean comparesAsWritten() {
      return left.type().equals(right.type())
          || (!isSpelled(left.type()) && !isSpelled(right.type()));
    }

    /** With a text that has to meet a time read in the zone of its own side. */
    Key inZones(TextZone leftZone, TextZone rightZone) {
      return comparesAsWritten()
          ? this
          : new Key(
              leftZone.compared(List.of(left, right)).get(0),
              rightZone.compared(List.of(left, right)).get(1),
              nullsMatch);
    }

    Type type() {
      if (comparesAsWritten()) {
        return left.type().equals(right.type()) ? left.type() : BasicType.ANY;
      }
      Type spelled = isSpelled(left.type()) ? left.type() : right.type();
      return left.type().isTemporal() && right.type().isTemporal() ? BasicType.TIMESTAMP : spelled;
    }

    Expr of(int side) {
      Expr value = side == JoinLogic.LEFT ? left : right;
      return comparesAsWritten() ? value : DerivedExpressions.converted(value, type(), "join");
    }

    private static boolean isSpelled(Type type) {
      return type.isTemporal() || type == BasicType.IP;
    }
  }

  /** The left rows with the fields of their matches on the right, where they lack them. */
  public static PipelineBuilder attach(
      PipelineBuilder left, PipelineBuilder right, List<Key> keys, Join.Kind kind, long max) {
    var merge =
        new Merge(
            Side.of(left.schema(), null), Side.of(right.schema(), null), new Precedence.FillGaps());
    List<Part> parts = new ArrayList<>(left.schema().parts());
    right.schema().columns().stream()
        .filter(column -> left.schema().column(column.name()).isEmpty())
        .forEach(parts::add);
    return join(
        left,
        right,
        keys,
        new JoinLogic(kind, merge, null, max, null),
        left.schema().withParts(parts));
  }

  /** Fails where the join would have to wait for the end of an endless input. */
  public static PipelineBuilder join(
      PipelineBuilder left, PipelineBuilder right, List<Key> keys, JoinLogic logic, Schema schema) {
    if (logic.within() == null && !shareWindows(left, right)) {
      Flow waitedFor =
          right.flow().isBounded() && logic.keepsUnmatchedRight() ? left.flow() : right.flow();
      if (!waitedFor.isBounded()) {
        throw left.mistake("this needs the end of " + waitedFor.endless() + ", which has none")
            .withHint(
                "join rows that are near in time with within=5m, put the same 'window 1m' on both sides, or use lookup");
      }
    }
    return joinAnyway(left, right, keys, logic, schema);
  }

  /**
   * A join whose right side may be an endless table, in which each row replaces the last of its
   * key.
   */
  public static PipelineBuilder joinAnyway(
      PipelineBuilder left, PipelineBuilder right, List<Key> keys, JoinLogic logic, Schema schema) {
    left.requireFinalRows();
    right.at(left.span()).requireFinalRows();
    List<String> partition = left.scope().partition();
    List<Key> all = new ArrayList<>();
    keys.forEach(key -> all.add(key.inZones(left.zone(), right.zone())));
    if (partition.equals(right.scope().partition())) {
      partition.forEach(
          key -> all.add(new Key(GroupPlanner.untyped(key), GroupPlanner.untyped(key), true)));
    } else if (!partition.isEmpty() && logic.keepsUnmatchedRight()) {
      throw UnionPlanner.notAfterOuterValues(left);
    }
    boolean byWindow = shareWindows(left, right);
    // A right row that joins nothing has no window, unless it brings its own.
    PipelineBuilder leftRows =
        logic.keepsUnmatchedRight() && !byWindow ? UnionPlanner.outOfWindows(left) : left;
    PipelineBuilder rightRows = byWindow ? right : UnionPlanner.outOfWindows(right);
    if (!logic.keepsUnmatchedRight()) {
      rightRows = rightRows.withoutNulls(rejectingNull(all, JoinLogic.RIGHT));
    }
    Flow own = leftRows.flow();
    var flow =
        new Flow(
            own.and(right.flow()).endless(), own.timeFields(), own.windows(), own.scoped(), null);
    List<GroupKey> groupKeys =
        List.of(groupKey(all, JoinLogic.RIGHT, byWindow), groupKey(all, JoinLogic.LEFT, byWindow));
    return leftRows.then(
        new Node.Groups(
            List.of(rightRows.node(), leftRows.node()),
            groupKeys,
            logic,
            schema,
            flow,
            left.text()));
  }

  /** The schema of merged rows: the left's columns, the right's, then the dynamic keys of both. */
  public static Schema merged(Schema left, Schema right) {
    Map<String, Column> columns = new LinkedHashMap<>();
    for (Column column :
        Stream.concat(left.columns().stream(), right.columns().stream()).toList()) {
      String name = column.name();
      Type type =
          Stream.of(left, right)
              .filter(side -> side.mayHave(name))
              .map(side -> side.typeOf(name))
              .reduce(BasicType.NULL, Type::either);
      boolean always =
          column.always()
              || (columns.containsKey(name) && requireNonNull(columns.get(name)).always());
      columns.put(
          name,
          new Column(name, type, left.isStatic(name) || right.isStatic(name), always)
              .extracted(left.isExtracted(name) || right.isExtracted(name)));
    }
    List<Part> parts = new ArrayList<>(columns.values());
    List<String> listed =
        Stream.of(left, right)
            .flatMap(side -> side.spreads().stream())
            .flatMap(spread -> spread.listed().stream())
            .toList();
    parts.add(new Part.Spread(left.dynamicKeys().or(right.dynamicKeys()), listed));
    Set<String> opened =
        Stream.concat(left.opened().stream(), right.opened().stream()).collect(Collectors.toSet());
    return new Schema(parts, opened, left.filled().or(right.filled()));
  }

  private static boolean shareWindows(PipelineBuilder left, PipelineBuilder right) {
    return left.flow().and(right.flow()).scoped();
  }

  private static List<Expr> rejectingNull(List<Key> keys, int side) {
    return keys.stream().filter(key -> !key.nullsMatch()).map(key -> key.of(side)).toList();
  }

  private static GroupKey groupKey(List<Key> keys, int side, boolean byWindow) {
    List<Expr> values = new ArrayList<>(keys.stream().map(key -> key.of(side)).toList());
    List<Type> types = new ArrayList<>(keys.stream().map(Key::type).toList());
    // Null equals nothing, so the two sides' rows with a null key go to different groups.
    long apart = side;
    values.add(
        DerivedExpressions.of(
            BasicType.BIGINT,
            List.of(DerivedExpressions.noneNull(rejectingNull(keys, side))),
            (known, errors) -> Boolean.TRUE.equals(known[0]) ? null : apart));
    types.add(BasicType.BIGINT);
    return new GroupKey(values, types, byWindow);
  }
}
