package io.pplflink.internal.step.expand;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.Values;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row for each element of an array, with the element under a top-level key. Any other value is
 * its own only element, and null has none.
 *
 * @param limit 0 for none
 * @param keepsEmpty whether a row with no element stays, with null
 * @param policy for a record that would give too many rows
 */
public record ExpandElements(
    Expr array, String key, long limit, boolean keepsEmpty, OnMalformed policy) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.plus(array.needs());
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Evaluator read = array.compile(context);
    var copies = new Copies(context, policy, next);
    return row -> {
      List<@Nullable Object> elements = Values.elements(read.evaluate(row));
      if (keepsEmpty && elements.isEmpty()) {
        elements = Collections.singletonList(null);
      }
      copies.forEach(
          row,
          limit > 0 && limit < elements.size() ? elements.subList(0, (int) limit) : elements,
          (copy, element) -> context.layout().put(copy, key, element));
    };
  }
}
