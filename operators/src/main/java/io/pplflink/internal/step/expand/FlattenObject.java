package io.pplflink.internal.step.expand;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.Values;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes each member of an object a top-level key. Of an array, the first element counts.
 *
 * @param aliases the keys for the members in the order of their names; empty to keep those names
 */
public record FlattenObject(Expr object, List<String> aliases) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.plus(object.needs());
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Evaluator read = object.compile(context);
    Layout layout = context.layout();
    return row -> {
      List<@Nullable Object> elements = Values.elements(read.evaluate(row));
      Object value = elements.isEmpty() ? null : elements.get(0);
      Map<String, @Nullable Object> members = Values.members(value);
      boolean fits = members != null && (aliases.isEmpty() || aliases.size() == members.size());
      aliases.forEach(alias -> layout.put(row, alias, MISSING));
      if (members != null && fits) {
        List<String> keys = members.keySet().stream().sorted(Names.ORDER).toList();
        for (int i = 0; i < keys.size(); i++) {
          layout.put(
              row, aliases.isEmpty() ? keys.get(i) : aliases.get(i), members.get(keys.get(i)));
        }
      } else if (value != null) {
        context
            .errors()
            .failedConversion(
                "flatten",
                aliases.isEmpty() ? "an object" : "an object of " + aliases.size() + " keys",
                value);
      }
      next.accept(row);
    };
  }
}
