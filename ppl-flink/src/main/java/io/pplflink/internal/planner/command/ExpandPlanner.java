package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.expand.ExpandElements;
import io.pplflink.internal.syntax.Expand;

/** Plans {@code expand} and {@code mvexpand}. */
final class ExpandPlanner {
  private ExpandPlanner() {}

  static PipelineBuilder plan(Expand expand, PipelineBuilder input) {
    FieldRead array = input.requireFinalRows().field(expand.field());
    Type element = array.type() instanceof ArrayType elements ? elements.element() : array.type();
    String key = input.hiddenKey();
    PipelineBuilder rows =
        input.apply(
            new ExpandElements(
                array, key, expand.limit(), expand.keepsEmpty(), input.onMalformed()),
            input.schema().assign(key, element, array.isExtracted()));
    String name = expand.field().text();
    if (name.equals(expand.alias().text())) {
      // A typed path gives an array, so its element becomes a field beside the object.
      Schema after =
          rows.schema().typedRootOf(name).isPresent()
              ? rows.schema().assign(name, element)
              : rows.schema().update(name, element);
      return rows.apply(new Assign(name, rows.read(key)), after);
    }
    return rows.remove(Glob.exactly(name)).assign(expand.alias().text(), rows.read(key));
  }
}
