package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.RowEncoder;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;

/** Sends only those rows that can be among the first of their group. */
public final class FirstRowsSender implements ShuffleSender {
  private static final int ROW_OVERHEAD_BYTES = 200;
  private static final Comparator<EncodedRow> LAST_FIRST =
      (a, b) -> Arrays.compareUnsigned(b.address, a.address);

  private final long limit;
  private final long budgetBytes;
  private final Function<Row, byte[]> key;
  private final RowEncoder encoder;
  private final Consumer<EncodedRow> out;
  private final Map<ByteKey, PriorityQueue<EncodedRow>> groups = new HashMap<>();

  private long heldBytes;
  private long firstDue = EncodedRow.AT_THE_END;

  public FirstRowsSender(
      long limit,
      Function<Row, byte[]> key,
      RowEncoder encoder,
      Consumer<EncodedRow> out,
      long budgetBytes) {
    this.budgetBytes = budgetBytes;
    // A group that wants none of its rows must still be seen to exist.
    this.limit = Math.max(1, limit);
    this.key = key;
    this.encoder = encoder;
    this.out = out;
  }

  @Override
  public void add(Row row) {
    byte[] group = key.apply(row);
    byte[] order = OrderKeys.of(row);
    PriorityQueue<EncodedRow> first =
        groups.computeIfAbsent(new ByteKey(group), unused -> new PriorityQueue<>(1, LAST_FIRST));
    if (first.size() >= limit) {
      EncodedRow last = first.element();
      if (Arrays.compareUnsigned(
              order, 0, order.length, last.address, last.groupLength + 1, last.address.length)
          >= 0) {
        return;
      }
      heldBytes -= weight(first.remove());
    }
    EncodedRow encoded = encoder.pack(group, order, row);
    first.add(encoded);
    firstDue = Math.min(firstDue, encoded.due);
    heldBytes += weight(encoded);
    if (heldBytes > budgetBytes) {
      flush(EncodedRow.AT_THE_END);
    }
  }

  @Override
  public void flush(long watermark) {
    if (watermark < firstDue) {
      return;
    }
    firstDue = EncodedRow.AT_THE_END;
    for (var all = groups.values().iterator(); all.hasNext(); ) {
      PriorityQueue<EncodedRow> first = all.next();
      long due = first.element().due;
      if (due > watermark) {
        firstDue = Math.min(firstDue, due);
        continue;
      }
      for (EncodedRow encoded : first) {
        heldBytes -= weight(encoded);
        out.accept(encoded);
      }
      all.remove();
    }
  }

  private static long weight(EncodedRow encoded) {
    return 2L * encoded.address.length + encoded.row.length + ROW_OVERHEAD_BYTES;
  }
}
