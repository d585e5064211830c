package io.pplflink.internal.step.group;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.Keys;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Says which rows belong together.
 *
 * @param types the type as which each value is keyed; both sides of a join agree on them
 * @param byWindow whether rows of different windows are kept apart
 */
public record GroupKey(List<Expr> values, List<Type> types, boolean byWindow)
    implements Serializable {
  public static GroupKey of(List<? extends Expr> values, boolean byWindow) {
    return new GroupKey(List.copyOf(values), values.stream().map(Expr::type).toList(), byWindow);
  }

  public Requirement needs() {
    return Expr.needs(values);
  }

  /** Code for one thread. No key that it gives is the beginning of another. */
  public Function<Row, byte[]> compile(RowContext context) {
    Evaluator[] evaluators =
        values.stream().map(value -> value.compile(context)).toArray(Evaluator[]::new);
    @Nullable Object[] computed = new Object[evaluators.length];
    var out = new ByteWriter();
    return row -> {
      for (int i = 0; i < evaluators.length; i++) {
        computed[i] = evaluators[i].evaluate(row);
      }
      out.clear();
      write(out, row, computed);
      return out.toArray();
    };
  }

  /**
   * Writes the key of a row whose values are computed already. Keys sort by window, then values.
   */
  public void write(ByteWriter out, Row row, @Nullable Object[] computed) {

    if (byWindow) {
      Keys.writeInteger(out, row.windowStart);
      Keys.writeInteger(out, row.windowEnd);
    }
    for (int i = 0; i < types.size(); i++) {
      Keys.write(out, computed[i], types.get(i));
    }
  }
}
