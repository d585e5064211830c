package io.pplflink.internal.step.pivot;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes one row of each group, with a top-level key for each of its rows' cells.
 *
 * @param labels the values that say which group a row is, by the top-level key that each gets
 */
public record Pivot(Map<String, Expr> labels, List<Cell> cells) implements GroupLogic {
  /**
   * A value, and the key that it gets; with a null key it is left out. Of two with one key, the
   * later counts.
   */
  public record Cell(Expr key, Expr value) implements Serializable {}

  @Override
  public List<Requirement> needs(Requirement after) {
    Requirement read =
        Expr.needs(cells.stream().flatMap(cell -> Stream.of(cell.key(), cell.value())).toList());
    return List.of(
        read.plus(Expr.needs(labels.values())).plus(after.withoutFields()).withOrder(true));
  }

  @Override
  public GroupProcessor open(
      Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
    RowContext context = inputs.get(0);
    List<Evaluator> keys = cells.stream().map(cell -> cell.key().compile(context)).toList();
    List<Evaluator> values = cells.stream().map(cell -> cell.value().compile(context)).toList();
    Map<String, Evaluator> labelValues = new HashMap<>();
    labels.forEach((label, value) -> labelValues.put(label, value.compile(context)));
    return new GroupProcessor() {
      private @Nullable Row wide;

      @Override
      public void accept(int input, Row row) {
        Row result = wide == null ? start(row) : wide;
        for (int i = 0; i < keys.size(); i++) {
          if (keys.get(i).evaluate(row) instanceof String key) {
            // Data must not take the place of the row's own label.
            output.put(
                result, labels.containsKey(key) ? key + "_" : key, values.get(i).evaluate(row));
          }
        }
        wide = result;
      }

      @Override
      public void finish() {
        if (wide != null) {
          out.accept(wide);
        }
        wide = null;
      }

      private Row start(Row first) {
        Row result = output.newRow().inherit(first);
        result.fill = null;
        labelValues.forEach((label, value) -> output.put(result, label, value.evaluate(first)));
        return result;
      }
    };
  }
}
