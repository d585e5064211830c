package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.totals.ColumnTotals;
import io.pplflink.internal.step.totals.Summands;
import io.pplflink.internal.syntax.AddTotals;
import io.pplflink.internal.syntax.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Plans {@code addtotals} and {@code addcoltotals}. */
final class TotalsPlanner {
  private TotalsPlanner() {}

  static PipelineBuilder plan(AddTotals totals, PipelineBuilder input) {
    Summands summands = summands(totals, input);
    String rowTotal = totals.rowTotal();
    PipelineBuilder rows =
        rowTotal == null
            ? input
            : input.assign(rowTotal, summands.rowTotal(type(summands, input.schema())));
    if (!totals.columns()) {
      return rows;
    }
    Summands summed = rowTotal == null ? summands : summands.without(rowTotal);
    String labelField = Objects.equals(totals.labelField(), rowTotal) ? null : totals.labelField();
    if (labelField != null && rows.schema().column(labelField).isEmpty()) {
      rows =
          rows.schema().mayHave(labelField)
              ? rows.copy(labelField, rows.read(labelField))
              : rows.assign(labelField, Constant.of(null));
    }
    Schema after =
        rows.schema()
            .mapColumns(
                column -> {
                  if (column.name().equals(labelField)) {
                    return column.typed(Type.either(column.type(), BasicType.STRING));
                  }
                  return column.type().isNumber() && isAmong(summed, column.name())
                      ? column.typed(Arithmetic.widest(List.of(column.type())))
                      : column;
                });
    return GroupPlanner.showWindow(
        GroupPlanner.process(
            rows, List.of(), new ColumnTotals(summed, labelField, totals.label()), after));
  }

  private static Summands summands(AddTotals totals, PipelineBuilder rows) {
    List<FieldRead> named = new ArrayList<>();
    List<Glob> patterns =
        new ArrayList<>(totals.fields().isEmpty() ? List.of(Glob.ALL) : List.of());
    for (Expression.Name field : totals.fields()) {
      Glob glob = Glob.of(field.text());
      if (!glob.isExact()) {
        patterns.add(glob);
      } else if (mayBeNumber(rows.field(field).type())) {
        named.add(rows.field(field));
      }
    }
    return new Summands(named, patterns, Set.of());
  }

  private static Type type(Summands summands, Schema schema) {
    List<Type> types = new ArrayList<>(summands.named().stream().map(FieldRead::type).toList());
    schema.visibleColumns().stream()
        .filter(column -> isAmong(summands, column.name()))
        .map(Part.Column::type)
        .filter(TotalsPlanner::mayBeNumber)
        .forEach(types::add);
    if (summands.patterns().stream()
        .anyMatch(pattern -> !schema.spreads().isEmpty() || !pattern.parentKeys().isEmpty())) {
      types.add(BasicType.ANY);
    }
    return Arithmetic.widest(types);
  }

  private static boolean isAmong(Summands summands, String name) {
    return KeySet.anyOf(summands.patterns()).contains(name)
        || summands.named().stream().anyMatch(field -> field.name().equals(name));
  }

  private static boolean mayBeNumber(Type type) {
    return type.isNumber() || type == BasicType.ANY;
  }
}
