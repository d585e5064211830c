package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.value.ByteWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Whether a row's keys sort no later than those of a given row; or else, whether they sort later.
 *
 * @param order the {@link Row#order} that the given row has after the sort
 */
@SuppressWarnings("ArrayRecordComponent") // It is only compiled, never compared.
public record SortBound(List<Reorder.Key> keys, byte[] order, boolean later)
    implements SortKeyCondition {
  @Override
  public Evaluator compile(RowContext context) {
    BiConsumer<Row, ByteWriter> keyOf = new Reorder(keys).compileKey(context);
    var key = new ByteWriter();
    return row -> {
      key.clear();
      keyOf.accept(row, key);
      // Equal keys are the beginning of the order, and so compare as less.
      return (Arrays.compareUnsigned(key.buffer(), 0, key.length(), order, 0, order.length) > 0)
          == later;
    };
  }
}
