package io.pplflink.internal.step.pattern;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Gives each row of a group the template of its text. It learns from {@code batch} rows at a time,
 * and holds no more.
 *
 * @param key the hidden key that gets the template
 */
public record LearnTemplates(Expr text, String key, Brain brain, long batch) implements GroupLogic {
  @Override
  public List<Requirement> needs(Requirement after) {
    return List.of(after.onlyNames(name -> !name.equals(key)).plus(text.needs()).withOrder(true));
  }

  @Override
  public GroupProcessor open(
      Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
    Evaluator line = text.compile(inputs.get(0));
    var reshape = new Reshape(inputs.get(0).layout(), output);
    return new GroupProcessor() {
      private final List<Row> rows = new ArrayList<>();
      private final List<String> lines = new ArrayList<>();

      @Override
      public void accept(int input, Row row) {
        lines.add(Objects.toString(line.evaluate(row), ""));
        rows.add(reshape.move(row));
        if (rows.size() >= batch) {
          finish();
        }
      }

      @Override
      public void finish() {
        List<String> templates = brain.templates(lines);
        for (int i = 0; i < rows.size(); i++) {
          output.put(rows.get(i), key, templates.get(i));
          out.accept(rows.get(i));
        }
        rows.clear();
        lines.clear();
      }
    };
  }
}
