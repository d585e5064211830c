package io.pplflink.internal.planner.command;

import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part.Column;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.pivot.TransposeRows;
import io.pplflink.internal.syntax.Transpose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Plans {@code transpose}. */
final class TransposePlanner {
  private TransposePlanner() {}

  static PipelineBuilder plan(Transpose transpose, PipelineBuilder rows) {
    List<String> rowKeys =
        IntStream.rangeClosed(1, transpose.rows()).mapToObj(number -> "row " + number).toList();
    if (rowKeys.contains(transpose.columnName())) {
      throw rows.mistake("'" + transpose.columnName() + "' is the name of a transposed row");
    }
    List<String> labels = new ArrayList<>(rows.scope().partition());
    List<Column> columns =
        new ArrayList<>(labels.stream().map(key -> Column.computed(key, BasicType.ANY)).toList());
    columns.add(Column.computed(transpose.columnName(), BasicType.STRING));
    rowKeys.forEach(key -> columns.add(new Column(key, BasicType.ANY, false, true)));
    labels.addAll(rows.scope().window() == null ? List.of() : GroupPlanner.WINDOW_COLUMNS);
    var logic = new TransposeRows(rows.schema(), labels, transpose.columnName(), rowKeys);
    return GroupPlanner.showWindow(
        GroupPlanner.process(rows, List.of(), logic, Schema.of(columns)));
  }
}
