package io.pplflink.internal.expression;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lambda. Its value is a {@link Closure} over the current row. The body runs on a frame that
 * holds the row's fields and, under hidden names, the parameters.
 */
public record LambdaExpr(List<String> parameters, Expr body) implements Expr {
  /** A lambda that can be called until its evaluator is given the next row. */
  public static final class Closure {
    private final Row frame;
    private final int[] fieldSlots;
    private final int[] parameterSlots;
    private final Evaluator body;

    private Closure(LambdaExpr lambda, RowContext context) {
      Layout layout = context.layout().plus(new Layout(lambda.parameters, KeySet.none()));
      frame = layout.newRow();
      fieldSlots = context.layout().keys().stream().mapToInt(layout::slotOf).toArray();
      parameterSlots = lambda.parameters.stream().mapToInt(layout::slotOf).toArray();
      body = lambda.body.compile(context.with(layout));
    }

    public @Nullable Object call(@Nullable Object argument) {
      frame.slots[parameterSlots[0]] = argument;
      return body.evaluate(frame);
    }

    public @Nullable Object call(@Nullable Object first, @Nullable Object second) {
      frame.slots[parameterSlots[1]] = second;
      return call(first);
    }

    private Closure over(Row row) {
      for (int i = 0; i < fieldSlots.length; i++) {
        frame.slots[fieldSlots[i]] = row.slots[i];
      }
      frame.inherit(row).map = row.map;
      return this;
    }
  }

  @Override
  public Type type() {
    return body.type();
  }

  @Override
  public Requirement needs() {
    return body.needs()
        .onlyNames(
            name ->
                parameters.stream().noneMatch(own -> name.equals(own) || Names.isBelow(name, own)));
  }

  @Override
  public Evaluator compile(RowContext context) {
    return new Closure(this, context)::over;
  }
}
