package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.value.ByteWriter;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;

/**
 * False for a row that cannot be among the first of a sort, because its thread has seen enough
 * better ones. As a filter it reads only the keys, so a source need not build the rest of the row.
 */
public record TopRowsFilter(List<Reorder.Key> keys, int count) implements SortKeyCondition {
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
