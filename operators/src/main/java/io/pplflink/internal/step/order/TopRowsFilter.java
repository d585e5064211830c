package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Keep;
import io.pplflink.internal.step.Remove;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.value.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;

/**
 * False for a row that cannot be among the first of a sort, because its thread has seen enough
 * better ones. As a filter it reads only the keys, so a source need not build the rest of the row.
 */
public record TopRowsFilter(List<Reorder.Key> keys, int count) implements Expr {
  private static final int MOST_ROWS = 10_000;

  /** The stage, which may now drop rows that are not among its first {@code count}. */
  public static Stage into(Stage stage, long count) {
    List<Stage.Resolved> steps = new ArrayList<>(stage.steps());
    int at = steps.size() - 1;
    // What would have run for a dropped row must not be able to report an error, or to drop others.
    while (at >= 0
        && (steps.get(at).step() instanceof Keep || steps.get(at).step() instanceof Remove)) {
      at--;
    }
    if (at < 0
        || count < 1
        || count > MOST_ROWS
        || !(steps.get(at).step() instanceof Reorder sort)
        || !sort.keys().stream().allMatch(key -> key.value() instanceof FieldRead)) {
      return stage;
    }
    var filter = new Filter(new TopRowsFilter(sort.keys(), (int) count));
    steps.add(at, new Stage.Resolved(filter, sort.needs(steps.get(at).after())));
    return new Stage(stage.frame(), List.copyOf(steps), stage.output(), stage.limits());
  }

  @Override
  public Type type() {
    return BasicType.BOOLEAN;
  }

  @Override
  public Requirement needs() {
    return Expr.needs(keys.stream().map(Reorder.Key::value).toList());
  }

  @Override
  public Evaluator compile(RowContext context) {
    BiConsumer<Row, ByteWriter> keyOf = new Reorder(keys).compileKey(context);
    var worstFirst = new PriorityQueue<byte[]>((a, b) -> Arrays.compareUnsigned(b, a));
    var key = new ByteWriter();
    return row -> {
      key.clear();
      keyOf.accept(row, key);
      if (worstFirst.size() == count) {
        byte[] worst = worstFirst.element();
        int comparison =
            Arrays.compareUnsigned(key.buffer(), 0, key.length(), worst, 0, worst.length);
        if (comparison >= 0) {
          // The order that the rows had before decides a tie.
          return comparison == 0;
        }
        worstFirst.remove();
      }
      worstFirst.add(key.toArray());
      return true;
    };
  }
}
