package io.pplflink.internal.step.series;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the first row of each group, with all the group's values of one top-level key as an array.
 */
public record Collect(String key) implements GroupLogic {
  @Override
  public List<Requirement> needs(Requirement after) {
    return List.of(after.withOrder(true));
  }

  @Override
  public GroupProcessor open(
      Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
    Layout layout = inputs.get(0).layout();
    var reshape = new Reshape(layout, output);
    return new GroupProcessor() {
      private final List<@Nullable Object> values = new ArrayList<>();
      private @Nullable Row first;

      @Override
      public void accept(int input, Row row) {
        values.addAll(Values.elements(layout.get(row, key)));
        first = first == null ? reshape.move(row) : first;
      }

      @Override
      public void finish() {
        if (first != null) {
          output.put(first, key, values.isEmpty() ? null : new ArrayList<>(values));
          out.accept(first);
        }
        first = null;
        values.clear();
      }
    };
  }
}
