package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.expand.FlattenObject;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Flatten;
import java.util.List;

/** Plans {@code flatten}. */
final class FlattenPlanner {
  private FlattenPlanner() {}

  static PipelineBuilder plan(Flatten flatten, PipelineBuilder rows) {
    FieldRead object = rows.field(flatten.field());
    if (!object.type().mayHaveChildren()) {
      throw PplException.semantic(
              flatten.field().span(),
              "flatten needs an object, and this is of type " + object.type().label())
          .withHint("spath reads JSON text");
    }
    List<String> aliases = flatten.aliases().stream().map(Expression.Name::text).toList();
    Schema after =
        aliases.isEmpty() ? rows.schema().untype(Glob.ALL).spread(Glob.ALL) : rows.schema();
    for (String alias : aliases) {
      after = after.put(Part.Column.computed(alias, BasicType.ANY));
    }
    return rows.apply(new FlattenObject(object, aliases), after);
  }
}
