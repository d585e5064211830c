package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.RowEncoder;
import io.pplflink.internal.runtime.shuffle.RowOrder;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import io.pplflink.internal.step.group.GroupKey;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Sends the rows of one input to their groups.
 *
 * @param rowLimit how many of a group's first rows are needed; {@code Long.MAX_VALUE} for all
 */
public record GroupSenders(
    int input,
    Layout layout,
    GroupKey key,
    RowOrder order,
    GroupTiming timing,
    long rowLimit,
    Limits limits)
    implements ShuffleSender.Factory {
  @Override
  public ShuffleSender open(ErrorReporter errors, Consumer<EncodedRow> out) {
    return open(errors, out, ShuffleSender.BUDGET_BYTES);
  }

  /** A sender that may fill this much of the heap. */
  public ShuffleSender open(ErrorReporter errors, Consumer<EncodedRow> out, long budgetBytes) {
    Function<Row, byte[]> group = key.compile(new RowContext(layout, errors, limits));
    var encoder = new RowEncoder(input, key, timing);
    if (rowLimit < Long.MAX_VALUE) {
      return new FirstRowsSender(rowLimit, group, encoder, out, budgetBytes);
    }
    return row -> out.accept(encoder.pack(group.apply(row), order.of(row), row));
  }
}
