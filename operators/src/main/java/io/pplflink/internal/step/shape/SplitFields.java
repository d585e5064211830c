package io.pplflink.internal.step.shape;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a row for each field of a row, and one more with no field, by which the rows are counted.
 * Only an aggregate may follow.
 *
 * @param pathKey where the field's path goes
 * @param valuesKey where the array of its values in this row goes
 */
public record SplitFields(Leaves leaves, String pathKey, String valuesKey) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after
        .onlyNames(name -> !name.equals(pathKey) && !name.equals(valuesKey))
        .plus(leaves.needs());
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Layout layout = context.layout();
    Map<String, List<@Nullable Object>> fields = new HashMap<>();
    return row -> {
      fields.clear();
      leaves.forEach(
          layout,
          row,
          (path, value) -> fields.computeIfAbsent(path, unused -> new ArrayList<>(1)).add(value));
      row.map = null;
      fields.forEach(
          (path, values) -> {
            Row field = row.copy();
            layout.put(field, pathKey, path);
            layout.put(field, valuesKey, values);
            next.accept(field);
          });
      layout.put(row, valuesKey, List.of(true));
      next.accept(row);
    };
  }
}
