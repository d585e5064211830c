package io.pplflink.internal.step;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import java.util.List;

/**
 * {@code fillnull} over all fields. It fills the nulls that a row has and the columns that it
 * lacks, and leaves the value in {@link Row#fill} for the keys that it lacks, which nobody can
 * list. A dotted column is not lacking in a row that has it as a path: a key would hide that value.
 */
public record FillAll(Expr value, List<FieldRead> columns) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    List<Requirement> paths =
        columns.stream()
            .filter(column -> column.name().contains(".") && after.touches(column.name()))
            .map(FieldRead::needs)
            .toList();
    return after.plus(value.needs()).plus(Requirement.allOf(paths));
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Layout layout = context.layout();
    Evaluator computed = value.compile(context);
    List<Evaluator> reads =
        columns.stream().map(column -> column.compileKeepingMissing(context)).toList();
    int[] visible =
        layout.keys().stream()
            .filter(key -> !Names.isHidden(key))
            .mapToInt(layout::slotOf)
            .toArray();
    return row -> {
      Object fill = computed.evaluate(row);
      if (fill != null) {
        for (int slot : visible) {
          row.slots[slot] = row.slots[slot] == null ? fill : row.slots[slot];
        }
        if (row.map != null) {
          row.map.replaceNulls(fill);
        }
        for (int i = 0; i < reads.size(); i++) {
          if (reads.get(i).evaluate(row) == MISSING) {
            layout.put(row, columns.get(i).name(), fill);
          }
        }
        row.fill = row.fill == null ? fill : row.fill;
      }
      next.accept(row);
    };
  }
}
