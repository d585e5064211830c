package io.pplflink.internal.step.totals;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.ExactSum;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes a group's rows on, and then one more with the total of each column.
 *
 * @param labelField the field in which that row gets the label, or null
 */
public record ColumnTotals(Summands summands, @Nullable String labelField, String label)
    implements GroupLogic {
  /** No key starts with this byte, so it puts a row after all that share the rest of its order. */
  private static final byte[] LAST = {(byte) 0xFF};

  @Override
  public List<Requirement> needs(Requirement after) {
    // A total that nothing reads is not needed, so the patterns ask for nothing.
    return List.of(after.plus(Expr.needs(summands.named())).withOrder(true));
  }

  @Override
  public GroupProcessor open(
      Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
    Function<Row, Map<String, Number>> numbers = summands.compile(inputs.get(0));
    RowSink passed = new Reshape(inputs.get(0).layout(), output).into(out);
    return new GroupProcessor() {
      private final Map<String, ExactSum> sums = new TreeMap<>();
      private Row summary = output.newRow();

      @Override
      public void accept(int input, Row row) {
        numbers
            .apply(row)
            .forEach(
                (name, number) -> sums.computeIfAbsent(name, unused -> new ExactSum()).add(number));
        summary.inherit(row);
        passed.accept(row);
      }

      @Override
      public void finish() {
        sums.forEach((name, sum) -> output.put(summary, name, sum.total()));
        if (labelField != null) {
          output.put(summary, labelField, label);
        }
        summary.order = OrderKeys.then(OrderKeys.of(summary), LAST);
        summary.fill = null;
        out.accept(summary);
        sums.clear();
        summary = output.newRow();
      }
    };
  }
}
