package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.AssignEach;
import io.pplflink.internal.step.expand.ExpandElements;
import io.pplflink.internal.step.shape.Leaves;
import io.pplflink.internal.step.shape.Shape;
import io.pplflink.internal.step.shape.ShapeChanges;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.syntax.Drift;
import io.pplflink.internal.syntax.Expression;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Plans {@code drift}: the shape of each producer in each window, and then a comparison from window
 * to window.
 */
final class DriftPlanner {
  private DriftPlanner() {}

  static PipelineBuilder plan(Drift drift, PipelineBuilder input) {
    if (input.scope().window() == null || !input.flow().scoped()) {
      throw input
          .mistake("drift compares one window with the next, and these rows are in none")
          .withHint("put a window before it, as in: window 5m | drift");
    }
    Map<String, Expr> producer = new LinkedHashMap<>();
    for (Expression.Name name : drift.producers()) {
      if (ShapeChanges.COLUMNS.contains(name.text())) {
        throw PplException.semantic(
                name.span(), "drift gives a field '" + name.text() + "' of its own")
            .withHint("rename this one first");
      }
      producer.put(name.text(), input.field(name));
    }
    Duration pace =
        Duration.ofMillis(
            input.flow().windows() instanceof Windows.Fixed fixed ? fixed.slide() : 0);
    String shape = input.hiddenKey();
    String changes = input.hiddenKey();
    String change = input.hiddenKey();
    var leaves = new Leaves(List.of(Glob.ALL), Set.copyOf(GroupPlanner.WINDOW_COLUMNS));
    PipelineBuilder shapes =
        GroupPlanner.aggregate(input, producer, Map.of(shape, new Shape(leaves)));
    PipelineBuilder compared =
        GroupPlanner.acrossWindows(
            shapes,
            producer.keySet().stream().map(shapes::read).toList(),
            new ShapeChanges(shapes.read(shape), drift.absent(), pace, changes),
            shapes.schema().assign(changes, BasicType.ANY));
    PipelineBuilder rows =
        compared.apply(
            new ExpandElements(compared.read(changes), change, 0, false, OnMalformed.FAIL),
            compared.schema().assign(change, BasicType.ANY));
    Schema after = rows.schema();
    for (String column : ShapeChanges.COLUMNS) {
      after =
          after.assign(
              column,
              column.startsWith("types") ? new ArrayType(BasicType.STRING) : BasicType.STRING);
    }
    return GroupPlanner.showWindow(
        rows.apply(new AssignEach(ShapeChanges.COLUMNS, rows.read(change)), after)
            .keepNames(
                Stream.concat(producer.keySet().stream(), ShapeChanges.COLUMNS.stream()).toList()));
  }
}
