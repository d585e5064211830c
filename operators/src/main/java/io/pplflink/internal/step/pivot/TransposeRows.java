package io.pplflink.internal.step.pivot;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Turns the first rows of each group into columns, and their columns into rows.
 *
 * @param schema that of the rows that come in
 * @param labels the top-level keys that say which group a row is, and stay as they are
 * @param nameKey the key for the name of the column that a row was
 * @param rowKeys the key for each row that comes in
 */
public record TransposeRows(
    Schema schema, List<String> labels, String nameKey, List<String> rowKeys)
    implements GroupLogic {
  @Override
  public List<Requirement> needs(Requirement after) {
    return List.of(
        Requirement.ALL
            .plus(Requirement.of(labels.toArray(String[]::new)))
            .plus(after.withoutFields())
            .withOrder(true));
  }

  @Override
  public OptionalLong rowLimit() {
    return OptionalLong.of(rowKeys.size());
  }

  @Override
  public GroupProcessor open(
      Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
    Layout layout = inputs.get(0).layout();
    List<Row> rows = new ArrayList<>();
    return new GroupProcessor() {
      @Override
      public void accept(int input, Row row) {
        if (rows.size() < rowKeys.size()) {
          rows.add(row);
        }
      }

      @Override
      public void finish() {
        List<String> columns = rows.isEmpty() ? List.of() : columns(layout, rows);
        for (int i = 0; i < columns.size(); i++) {
          Row turned = turn(columns.get(i), layout, rows, output);
          turned.order = OrderKeys.at(i);
          out.accept(turned);
        }
        rows.clear();
      }
    };
  }

  private List<String> columns(Layout layout, List<Row> rows) {
    Set<String> names = new HashSet<>(schema.alwaysShown());
    rows.forEach(row -> names.addAll(layout.fields(row).keySet()));
    labels.forEach(names::remove);
    return names.stream()
        .sorted(Comparator.comparingInt(schema::placeOf).thenComparing(Names.ORDER))
        .toList();
  }

  private Row turn(String column, Layout layout, List<Row> rows, Layout output) {
    Row turned = output.newRow().inherit(rows.get(0));
    turned.fill = null;
    labels.forEach(label -> output.put(turned, label, layout.get(rows.get(0), label)));
    output.put(turned, nameKey, column);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Object value = layout.get(row, column);
      boolean isFilled = value == MISSING && row.fill != null && schema.filled().contains(column);
      output.put(turned, rowKeys.get(i), isFilled ? row.fill : value);
    }
    return turned;
  }
}
