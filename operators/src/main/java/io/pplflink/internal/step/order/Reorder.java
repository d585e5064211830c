package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.Keys;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Sorts by putting keys in front of each row's order, which makes the sort stable. No row moves
 * until a later step looks at the order, and if none does, nothing is computed.
 *
 * @param requested whether the query asks for this order, as with {@code sort}
 */
public record Reorder(List<Key> keys, boolean requested) implements Step {
  /** An order that only makes a result repeatable. */
  public Reorder(List<Key> keys) {
    this(keys, false);
  }

  /** A value to sort by. Nulls come first when ascending, and last when descending. */
  public record Key(Expr value, boolean descending) implements Serializable {}

  @Override
  public Requirement needs(Requirement after) {
    return after.order() ? after.plus(Expr.needs(keys.stream().map(Key::value).toList())) : after;
  }

  @Override
  public boolean keepsOrder() {
    return false;
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    if (!after.order()) {
      return next;
    }
    BiConsumer<Row, ByteWriter> keyOf = compileKey(context);
    var out = new ByteWriter();
    return row -> {
      out.clear();
      keyOf.accept(row, out);
      out.write(OrderKeys.of(row));
      row.order = out.toArray();
      next.accept(row);
    };
  }

  /** Code for one thread, which writes what goes in front of a row's order. */
  BiConsumer<Row, ByteWriter> compileKey(RowContext context) {
    Evaluator[] values =
        keys.stream().map(key -> key.value().compile(context)).toArray(Evaluator[]::new);
    return (row, out) -> {
      for (int i = 0; i < values.length; i++) {
        int start = out.length();
        Keys.write(out, values[i].evaluate(row), keys.get(i).value().type());
        if (keys.get(i).descending()) {
          out.invertFrom(start);
        }
      }
    };
  }
}
