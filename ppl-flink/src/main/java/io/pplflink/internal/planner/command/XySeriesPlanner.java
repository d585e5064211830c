package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.step.pivot.Pivot;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.XySeries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Plans {@code xyseries}. Without a list of series, every one that occurs becomes a column. */
final class XySeriesPlanner {
  private XySeriesPlanner() {}

  static PipelineBuilder plan(XySeries xy, PipelineBuilder input) {
    PipelineBuilder rows = input.requireEnd();
    Expr series =
        DerivedExpressions.converted(rows.field(xy.seriesField()), BasicType.STRING, "xyseries");
    Set<String> listed = Set.copyOf(xy.series());
    List<Pivot.Cell> cells = new ArrayList<>();
    List<Part> made = new ArrayList<>();
    for (Expression.Name data : xy.data()) {
      FieldRead value = rows.field(data);
      String format = xy.format().replace("$AGG$", data.text());
      cells.add(
          new Pivot.Cell(
              DerivedExpressions.of(
                  BasicType.STRING,
                  List.of(series),
                  (values, errors) ->
                      values[0] instanceof String name
                              && (listed.isEmpty() || listed.contains(name))
                          ? format.replace("$VAL$", name)
                          : null),
              value));
      xy.series().stream()
          .distinct()
          .forEach(
              name -> made.add(Part.Column.computed(format.replace("$VAL$", name), value.type())));
    }
    String x = xy.x().text();
    if (Stream.concat(Stream.of(x), Schema.of(made).alwaysShown().stream()).distinct().count()
        <= made.size()) {
      throw rows.mistake("two columns would have the same name")
          .withHint("put both $AGG$ and $VAL$ into the format");
    }
    return GroupPlanner.showWindow(
        pivot(
            rows,
            x,
            rows.field(xy.x()),
            cells,
            listed.isEmpty() ? List.of(new Part.Spread(Glob.ALL)) : made));
  }

  /**
   * One row for each value of {@code x}, in its order, with that value as {@code name} and the
   * cells as keys.
   */
  static PipelineBuilder pivot(
      PipelineBuilder rows, String name, Expr x, List<Pivot.Cell> cells, List<Part> made) {
    Map<String, Expr> labels = new LinkedHashMap<>(Map.of(name, x));
    rows.scope().partition().forEach(key -> labels.put(key, rows.read(key)));
    Stream<Part> kept =
        labels.entrySet().stream()
            .map(label -> Part.Column.computed(label.getKey(), label.getValue().type()));
    PipelineBuilder wide =
        GroupPlanner.process(
            rows,
            List.of(x),
            new Pivot(labels, cells),
            Schema.of(Stream.concat(kept, made.stream()).toList()));
    return wide.orderBy(List.of(new Reorder.Key(wide.read(name), false)));
  }
}
