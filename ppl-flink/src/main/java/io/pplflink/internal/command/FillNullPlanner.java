package io.pplflink.internal.command;

import io.pplflink.internal.expression.Derived;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.fields.Glob;
import io.pplflink.internal.fields.KeySet;
import io.pplflink.internal.fields.Names;
import io.pplflink.internal.fields.Schema;
import io.pplflink.internal.fields.Type;
import io.pplflink.internal.pipe.Binding;
import io.pplflink.internal.pipe.Pipe;
import io.pplflink.internal.stage.Assign;
import io.pplflink.internal.stage.FillAll;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.FillNull;
import java.util.List;

/** Plans {@code fillnull}. */
final class FillNullPlanner {
  private FillNullPlanner() {}

  static Pipe plan(FillNull fill, Pipe input) {
    if (fill.everywhere() != null) {
      return everywhere(fill.everywhere(), input.binding());
    }
    Pipe rows = input;
    for (Assignment named : fill.named()) {
      Binding binding = rows.binding();
      Expr value =
          Derived.firstNonNull(rows.field(named.name()), binding.binder().bind(named.value()));
      rows = binding.pipe().update(new Assign(named.name().text(), value));
    }
    return rows;
  }

  private static Pipe everywhere(Expression written, Binding binding) {
    Expr value = binding.binder().bind(written);
    Schema before = binding.pipe().schema();
    List<FieldRead> columns =
        before.alwaysShown().stream().map(name -> FieldRead.of(name, before).unfilled()).toList();
    KeySet filled =
        before
            .dynamicKeys()
            .or(
                KeySet.anyOf(
                    before.visibleColumns().stream()
                        .map(column -> Glob.exactly(column.name()))
                        .toList()));
    Schema after =
        before.mapColumns(
            column ->
                Names.isHidden(column.name())
                    ? column
                    : column.typed(Type.either(column.type(), value.type())));
    return binding.pipe().apply(new FillAll(value, columns), after.withFilled(filled));
  }
}
