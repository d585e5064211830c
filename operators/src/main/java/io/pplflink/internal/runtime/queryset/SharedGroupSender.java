package io.pplflink.internal.runtime.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.runtime.group.FirstRowsSender;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.RowEncoder;
import io.pplflink.internal.runtime.shuffle.RowOrder;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import io.pplflink.internal.value.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Sends the rows of many queries to their groups. Each key starts with the state id of its step.
 */
final class SharedGroupSender implements ShuffleSender {
  /** Each sender that holds rows back has the whole budget, so only those that hold few do. */
  private static final long MOST_HELD_ROWS = 1000;

  private final Consumer<EncodedRow> out;
  private final Shuffles.Opened<ShuffleSender> senders;
  private final List<ShuffleSender> holding = new ArrayList<>();

  SharedGroupSender(Shuffles shuffles, ErrorReporter errors, Consumer<EncodedRow> out) {
    this.out = out;
    senders = shuffles.open(shuffle -> open((Shuffle.OfGroups) shuffle, errors));
  }

  @Override
  public void add(Row row) {
    requireNonNull(senders.of(row)).add(row);
  }

  @Override
  public void flush(long watermark) {
    holding.forEach(sender -> sender.flush(watermark));
  }

  private ShuffleSender open(Shuffle.OfGroups step, ErrorReporter errors) {
    Function<Row, byte[]> ownKey =
        step.key().compile(new RowContext(step.input(), errors, step.next().stage().limits()));
    byte[] prefix = Keys.of(step.stateId());
    Function<Row, byte[]> key = row -> OrderKeys.then(prefix, ownKey.apply(row));
    var encoder = new RowEncoder(0, step.key(), step.timing());
    long limit = step.logic().rowLimit().orElse(Long.MAX_VALUE);
    if (limit > MOST_HELD_ROWS
        || !step.key().values().isEmpty()
        || step.timing() == GroupTiming.RUNNING) {
      return row -> out.accept(encoder.pack(key.apply(row), RowOrder.OWN.of(row), row));
    }
    var firstRows = new FirstRowsSender(limit, key, encoder, out, ShuffleSender.BUDGET_BYTES);
    holding.add(firstRows);
    return firstRows;
  }
}
