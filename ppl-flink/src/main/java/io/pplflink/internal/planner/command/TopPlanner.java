package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.syntax.Top;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Plans {@code top} and {@code rare}. Equal counts are in the order of their values. */
final class TopPlanner {
  private TopPlanner() {}

  static PipelineBuilder plan(Top top, PipelineBuilder input) {
    Map<String, Expr> keys = new LinkedHashMap<>();
    Stream.concat(top.by().stream(), top.fields().stream())
        .forEach(name -> keys.put(name.text(), input.field(name)));
    PipelineBuilder rows =
        input
            .requireEnd()
            .withoutNulls(
                top.useNull() ? List.of() : top.fields().stream().map(input::field).toList());
    String count = rows.hiddenKey();
    PipelineBuilder counted =
        GroupPlanner.aggregate(rows, keys, Map.of(count, StatsPlanner.aggregator(rows, "count")));
    List<FieldRead> by = top.by().stream().map(name -> counted.read(name.text())).toList();
    List<Reorder.Key> order =
        new ArrayList<>(by.stream().map(key -> new Reorder.Key(key, false)).toList());
    order.add(new Reorder.Key(counted.read(count), !top.rare()));
    PipelineBuilder ranked = counted.sortBy(order);
    if (top.countField() != null) {
      ranked = ranked.assign(unused(top.countField(), keys.keySet(), rows), ranked.read(count));
    }
    if (top.percentField() != null) {
      String total = rows.hiddenKey();
      ranked =
          StatsPlanner.attach(
              ranked, by, Map.of(total, StatsPlanner.aggregator(ranked, "sum", count)), true);
      Expr share =
          ranked.call(
              "/", ranked.call("*", ranked.read(count), Constant.of(100.0)), ranked.read(total));
      ranked = ranked.assign(unused(top.percentField(), keys.keySet(), rows), share);
    }
    return GroupPlanner.showWindow(
        top.count() == 0 ? ranked : GroupPlanner.first(ranked, by, top.count()));
  }

  private static String unused(String name, Set<String> taken, PipelineBuilder rows) {
    if (taken.contains(name)) {
      throw rows.mistake("the field '" + name + "' is among those that are counted")
          .withHint("choose another name with countfield= or percentfield=");
    }
    return name;
  }
}
