package io.pplflink.internal.runtime.aggregate;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.RowEncoder;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import io.pplflink.internal.step.aggregate.PartialRows;
import io.pplflink.internal.step.group.GroupKey;
import java.util.List;
import java.util.function.Consumer;

/** Sends partial aggregates in place of rows. */
public final class CombiningSender implements ShuffleSender {
  private static final int FIRST_LIMIT = 1 << 12;
  private static final int TABLEFULS_BETWEEN_TRIALS = 16;
  private static final int GROUP_OVERHEAD_BYTES = 200;
  private static final int HEAP_BYTES_PER_SENT_BYTE = 3;
  private static final byte[] ANY_ORDER = {};

  private final PartialRows combiner;
  private final RowEncoder encoder;
  private final GroupTiming timing;
  private final Consumer<EncodedRow> out;

  private final long budgetBytes;
  private long groupLimit = FIRST_LIMIT;
  private long rowLimit;
  private long rows;
  private long rowsUntilTrial;
  private long sentBytes;
  private long firstDue = EncodedRow.AT_THE_END;

  public CombiningSender(
      PartialRows combiner,
      GroupKey key,
      GroupTiming timing,
      Consumer<EncodedRow> out,
      long budgetBytes) {
    this.combiner = combiner;
    this.budgetBytes = budgetBytes;
    encoder = new RowEncoder(0, key, timing);
    this.timing = timing;
    this.out = out;
    rowLimit = combiner.groupsGrow() ? FIRST_LIMIT : Long.MAX_VALUE;
  }

  @Override
  public void add(Row row) {
    combiner.add(row);
    count(row);
    flushIfFull();
  }

  @Override
  public void addAll(List<Row> batch) {
    combiner.addAll(batch);
    for (Row row : batch) {
      count(row);
    }
    flushIfFull();
  }

  @Override
  public boolean prefersBatches() {
    return combiner.prefersBatches();
  }

  @Override
  public void flush(long watermark) {
    if (watermark < firstDue) {
      return;
    }
    boolean all = watermark == EncodedRow.AT_THE_END;
    firstDue = EncodedRow.AT_THE_END;
    rows = all ? 0 : rows;
    combiner.flush(windowEnd -> all || isDue(windowEnd - 1, watermark), this::send);
  }

  @Override
  public void endInput() {
    combiner.endInput();
  }

  private void count(Row row) {
    firstDue = Math.min(firstDue, timing.due(row));
    rows++;
  }

  private void flushIfFull() {
    if (rows >= rowLimit || combiner.groupCount() >= groupLimit) {
      flushAndWeigh();
    }
  }

  private boolean isDue(long due, long watermark) {
    if (due > watermark) {
      firstDue = Math.min(firstDue, due);
    }
    return due <= watermark;
  }

  /** Keys and accumulators have any size, so what was just sent says how much can be held next. */
  private void flushAndWeigh() {
    long groups = combiner.groupCount();
    long rowsHeld = rows;
    sentBytes = 0;
    flush(EncodedRow.AT_THE_END);
    double room =
        (double) budgetBytes
            / (sentBytes * HEAP_BYTES_PER_SENT_BYTE + groups * GROUP_OVERHEAD_BYTES);
    long fitting = Math.max(1, (long) (groups * room));
    // Where even a full table combines next to nothing, a small one lets its groups die young.
    boolean wasFull = groups > FIRST_LIMIT && 2 * groups > fitting;
    rowsUntilTrial =
        wasFull && 10 * groups > 9 * rowsHeld
            ? TABLEFULS_BETWEEN_TRIALS * rowsHeld
            : rowsUntilTrial - rowsHeld;
    groupLimit = rowsUntilTrial > 0 ? Math.min(fitting, FIRST_LIMIT) : fitting;
    if (combiner.groupsGrow()) {
      // How fast they grow is not known, and so the rows are raised with care.
      rowLimit = Math.max(1, (long) (rowsHeld * Math.min(room, 8)));
    }
  }

  private void send(byte[] group, Row partial) {
    EncodedRow encoded = encoder.pack(group, ANY_ORDER, partial);
    sentBytes += encoded.address.length + encoded.row.length;
    out.accept(encoded);
  }
}
