package io.pplflink.internal.step.foreach;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Missing;

/**
 * Reads a field whose name is known only when the job runs.
 *
 * @param names all that the name can be
 */
public record IndirectRead(Expr name, Glob names) implements Expr {
  @Override
  public Type type() {
    return BasicType.ANY;
  }

  @Override
  public Requirement needs() {
    return name.needs().plus(names);
  }

  @Override
  public Evaluator compile(RowContext context) {
    Evaluator computed = name.compile(context);
    var fields = new NamedFields(context.layout());
    return row ->
        computed.evaluate(row) instanceof String field && !Names.isHidden(field)
            ? Missing.orNull(fields.named(field).get(row))
            : null;
  }
}
