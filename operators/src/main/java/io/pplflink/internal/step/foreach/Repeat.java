package io.pplflink.internal.step.foreach;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.List;

/**
 * Makes assignments once for each round of a row.
 *
 * @param rounds gives an array of rounds, each an array with the value of each variable
 * @param variables the hidden keys from which the assignments read those values
 */
public record Repeat(Expr rounds, List<String> variables, List<Target> targets) implements Step {
  /**
   * One assignment.
   *
   * @param name gives the name to assign; if it is null, nothing is
   * @param names all that the name can be
   */
  public record Target(Expr name, Glob names, Expr value) implements Serializable {}

  @Override
  public Requirement needs(Requirement after) {
    // No round may come, and where a dotted name goes depends on what the row has.
    Requirement before =
        after.plus(rounds.needs()).plus(Requirement.of(variables.toArray(String[]::new)));
    for (Target target : targets) {
      before = before.plus(target.name().needs()).plus(target.value().needs());
      before = target.names().parentKeys().isEmpty() ? before : before.plus(target.names());
    }
    return before;
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Layout layout = context.layout();
    Evaluator all = rounds.compile(context);
    List<Evaluator> names = targets.stream().map(target -> target.name().compile(context)).toList();
    List<Evaluator> values =
        targets.stream().map(target -> target.value().compile(context)).toList();
    var fields = new NamedFields(layout);
    return row -> {
      for (Object round : Values.elements(all.evaluate(row))) {
        for (int i = 0; i < variables.size(); i++) {
          layout.put(row, variables.get(i), Values.elements(round).get(i));
        }
        for (int i = 0; i < names.size(); i++) {
          if (names.get(i).evaluate(row) instanceof String name && !Names.isHidden(name)) {
            fields.named(name).set(row, values.get(i).evaluate(row));
          }
        }
      }
      next.accept(row);
    };
  }
}
