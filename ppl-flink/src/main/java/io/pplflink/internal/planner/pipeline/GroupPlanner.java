package io.pplflink.internal.planner.pipeline;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part.Column;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.aggregate.Aggregation;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.RunningLogic;
import io.pplflink.internal.step.order.FirstRows;
import io.pplflink.internal.step.order.Numbering;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.step.window.RowTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Plans the nodes that bring rows together by key. Whatever the key, rows of different windows, or
 * of different outer values in a subsearch, stay apart.
 */
public final class GroupPlanner {
  public static final List<String> WINDOW_COLUMNS = List.of("window_start", "window_end");

  private GroupPlanner() {}

  /** One row for each group, with a field for each aggregate and then for each key. */
  public static PipelineBuilder aggregate(
      PipelineBuilder input, Map<String, ? extends Expr> keys, Map<String, Aggregator> aggregates) {
    PipelineBuilder rows = input.requireFinalRows();
    Expr seed = null;
    Correlation correlation = rows.scope().correlation();
    if (keys.isEmpty() && correlation != null && !rows.scope().partition().isEmpty()) {
      // An outer row with no inner rows still has a count, which is 0.
      String flag = rows.hiddenKey();
      PipelineBuilder seeds = correlation.combinations().assign(flag, Constant.of(true));
      rows = UnionPlanner.mix(rows, List.of(rows, seeds.in(rows.scope())));
      seed = rows.read(flag);
    }
    Map<String, Expr> allKeys = new LinkedHashMap<>();
    rows.scope().partition().forEach(key -> allKeys.put(key, untyped(key)));
    allKeys.putAll(keys);
    List<Column> columns = new ArrayList<>();
    aggregates.forEach(
        (name, aggregator) ->
            columns.add(
                Column.computed(name, aggregator.type()).extracted(aggregator.isExtracted())));
    allKeys.forEach(
        (name, value) ->
            columns.add(Column.computed(name, value.type()).extracted(value.isExtracted())));
    var aggregation =
        new Aggregation(
            GroupKey.of(List.copyOf(allKeys.values()), rows.flow().scoped()),
            List.copyOf(allKeys.keySet()),
            List.copyOf(aggregates.values()),
            List.copyOf(aggregates.keySet()),
            seed);
    Node node =
        new Node.Aggregate(
            rows.node(),
            aggregation,
            Schema.of(columns),
            flowOfGroups(rows.flow(), keys.keySet()),
            rows.text());
    return rows.then(node)
        .in(rows.scope().withOwnTimestamp(keys.containsKey(PipelineBuilder.TIMESTAMP)));
  }

  /** Works through each group's rows in order. */
  public static PipelineBuilder process(
      PipelineBuilder input, List<? extends Expr> keys, GroupLogic logic, Schema after) {
    PipelineBuilder rows =
        logic instanceof RunningLogic ? input.requireFinalRows() : input.requireEnd();
    return rows.then(
        new Node.Groups(
            List.of(rows.node()),
            List.of(key(rows, keys)),
            logic,
            after,
            rows.flow(),
            rows.text()));
  }

  /**
   * Works through each group's rows window after window, remembering from one to the next. The rows
   * stay in their windows.
   */
  public static PipelineBuilder acrossWindows(
      PipelineBuilder input, List<? extends Expr> keys, RunningLogic logic, Schema after) {
    PipelineBuilder ordered =
        input.apply(
            new Reorder(List.of(new Reorder.Key(RowTime.WINDOW_END, false))),
            input.schema(),
            input.flow().inWindows(input.flow().windows(), false));
    return process(ordered, keys, logic, after).as(after, input.flow());
  }

  /** Keeps the first rows of each group. */
  public static PipelineBuilder first(
      PipelineBuilder input, List<? extends Expr> keys, long count) {
    return process(input, keys, new FirstRows(count), input.schema());
  }

  /** Puts each row's place, counted from 1, under a hidden key. */
  public static PipelineBuilder number(PipelineBuilder rows, String key) {
    return process(
        rows, List.of(), new Numbering(key), rows.schema().assign(key, BasicType.BIGINT));
  }

  /**
   * With the bounds of the window as the first columns, if a {@code window} command is in force.
   */
  public static PipelineBuilder showWindow(PipelineBuilder input) {
    if (input.scope().window() == null) {
      return input;
    }
    PipelineBuilder rows =
        input
            .assign(WINDOW_COLUMNS.get(0), RowTime.WINDOW_START)
            .assign(WINDOW_COLUMNS.get(1), RowTime.WINDOW_END);
    return rows.as(
        rows.schema()
            .putFirst(
                WINDOW_COLUMNS.stream()
                    .map(name -> Column.computed(name, BasicType.TIMESTAMP))
                    .toList()),
        rows.flow());
  }

  /** Reads a hidden key that is compared as a dynamic value is. */
  static FieldRead untyped(String key) {
    return FieldRead.of(key, Schema.EMPTY);
  }

  private static GroupKey key(PipelineBuilder rows, List<? extends Expr> keys) {
    return GroupKey.of(
        Stream.<Expr>concat(
                rows.scope().partition().stream().map(GroupPlanner::untyped), keys.stream())
            .toList(),
        rows.flow().scoped());
  }

  private static Flow flowOfGroups(Flow rows, Set<String> keys) {
    if (rows.scoped()) {
      return rows.withTimeFields(List.of(WINDOW_COLUMNS.get(0)));
    }
    return rows.isBounded()
        ? rows.inWindows(null, false).withTimeFields(List.of())
        : rows.changingBy(List.copyOf(keys));
  }
}
