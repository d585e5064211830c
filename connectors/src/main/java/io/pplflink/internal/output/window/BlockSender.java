package io.pplflink.internal.output.window;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.output.block.BlockBuilder;
import io.pplflink.internal.output.block.BlockEncoder;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.row.Row;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes one task's rows into blocks, sends each to a shard, and sums them up for the coordinator.
 */
final class BlockSender {
  /** The rows of a window that go to one shard before the next has its turn. */
  private static final int ROWS_PER_TURN = 4096;

  private static final long BUDGET_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 64, 32 << 20);
  private static final int WINDOW_OVERHEAD_BYTES = 2048;
  private static final int MOST_REMEMBERED_WINDOWS = 10_000;

  private final WindowShape shape;
  private final int[] shardsOfTasks;
  private final Consumer<WindowMessage.Rows> blocks;
  private final Consumer<WindowMessage.Summary> summaries;
  private final BlockEncoder encoder;
  private final NavigableMap<WindowBounds, OpenWindow> open = new TreeMap<>();
  private final NavigableMap<WindowBounds, Long> rowsSent = new TreeMap<>();
  private @Nullable OpenWindow latest;
  private long heldBytes;

  // A random start keeps clear of the batches of other tasks, and of earlier runs.
  private long nextBatch = new SecureRandom().nextLong() >>> 2;

  BlockSender(
      WindowShape shape,
      Shards shards,
      Consumer<WindowMessage.Rows> blocks,
      Consumer<WindowMessage.Summary> summaries) {
    this.shape = shape;
    this.blocks = blocks;
    this.summaries = summaries;
    shardsOfTasks = shards.ofTasks();
    encoder = new BlockEncoder(shape.expansion(), shape.ordered());
  }

  void add(Row row) {
    OpenWindow window = windowOf(row);
    encoder.add(row, window.block);
    boolean turnEnds = !shape.ordered() && (window.sent + window.block.rows()) % ROWS_PER_TURN == 0;
    if (turnEnds || window.block.isFull()) {
      window.sendBlock();
    }
    // A buffer stays as large as it has been.
    if (window.block.size() > window.largest) {
      heldBytes += window.block.size() - window.largest;
      window.largest = window.block.size();
    }
    if (heldBytes > BUDGET_BYTES) {
      flushAll();
    }
  }

  /** Sends what it holds of the windows that this watermark closes. */
  void flush(long watermark) {
    while (!open.isEmpty() && open.firstKey().due() <= watermark) {
      open.pollFirstEntry().getValue().sendRest();
    }
    while (!rowsSent.isEmpty() && rowsSent.firstKey().due() <= watermark) {
      rowsSent.pollFirstEntry();
    }
  }

  void flushAll() {
    open.values().forEach(OpenWindow::sendRest);
    open.clear();
    while (rowsSent.size() > MOST_REMEMBERED_WINDOWS) {
      rowsSent.pollFirstEntry();
    }
  }

  private OpenWindow windowOf(Row row) {
    long start = shape.windows() == null ? Row.NO_TIME : row.windowStart;
    long end = shape.windows() == null ? Row.NO_TIME : row.windowEnd;
    if (latest == null || latest.bounds.start() != start || latest.bounds.end() != end) {
      latest = open.computeIfAbsent(new WindowBounds(start, end), OpenWindow::new);
    }
    return latest;
  }

  private final class OpenWindow {
    final WindowBounds bounds;
    final BlockBuilder block = encoder.newBuilder();
    final Map<Integer, WindowMessage.Batch> batches = new LinkedHashMap<>();
    @Nullable ColumnCollector columns;
    long sent;
    int largest;

    OpenWindow(WindowBounds bounds) {
      this.bounds = bounds;
      sent = rowsSent.getOrDefault(bounds, 0L);
      heldBytes += WINDOW_OVERHEAD_BYTES;
    }

    void sendBlock() {
      int shard = shard();
      WindowMessage.Batch before = batches.get(shard);
      long batch = before == null ? nextBatch++ : before.id();
      int number = before == null ? 0 : before.blocks();
      batches.put(shard, new WindowMessage.Batch(shard, batch, number + 1));
      sent += block.rows();
      columns = columns == null ? new ColumnCollector(shape.expansion()) : columns;
      blocks.accept(new WindowMessage.Rows(shard, batch, number, block.seal(columns)));
    }

    void sendRest() {
      if (block.rows() > 0) {
        sendBlock();
      }
      summaries.accept(
          new WindowMessage.Summary(
              bounds, List.copyOf(batches.values()), requireNonNull(columns).toBytes()));
      rowsSent.put(bounds, sent);
      heldBytes -= largest + WINDOW_OVERHEAD_BYTES;
      latest = null;
    }

    /** All senders begin a window at the same shard, so a small one has a single part. */
    private int shard() {
      long number = shape.numberOf(bounds);
      return shape.ordered()
          ? Shards.ofWindow(number)
          : shardsOfTasks[Math.floorMod(number + sent / ROWS_PER_TURN, shardsOfTasks.length)];
    }
  }
}
