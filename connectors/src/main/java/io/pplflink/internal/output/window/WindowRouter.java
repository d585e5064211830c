package io.pplflink.internal.output.window;

import io.pplflink.internal.row.Row;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Buffers one task's rows by window, within a budget of heap, and chooses the shard of each buffer.
 */
final class WindowRouter {
  /** The rows of a window that go to one shard before the next has its turn. */
  private static final int ROWS_PER_TURN = 4096;

  private static final long BUDGET_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 64, 32 << 20);
  private static final int WINDOW_OVERHEAD_BYTES = 2048;
  private static final int MOST_REMEMBERED_WINDOWS = 10_000;

  private final WindowShape shape;
  private final int[] shardsOfTasks;
  private final Function<WindowBounds, WindowBuffer> buffers;
  private final NavigableMap<WindowBounds, OpenWindow> open = new TreeMap<>();
  private final NavigableMap<WindowBounds, Long> rowsSent = new TreeMap<>();
  private @Nullable OpenWindow latest;
  private long heldBytes;

  WindowRouter(WindowShape shape, Shards shards, Function<WindowBounds, WindowBuffer> buffers) {
    this.shape = shape;
    this.buffers = buffers;
    shardsOfTasks = shards.ofTasks();
  }

  void add(Row row) {
    OpenWindow window = windowOf(row);
    window.buffer.add(row);
    window.held++;
    // A buffer stays as large as it has been.
    int size = window.buffer.size();
    if (size > window.largest) {
      heldBytes += size - window.largest;
      window.largest = size;
    }
    boolean turnEnds = !window.ordered && (window.sent + window.held) % ROWS_PER_TURN == 0;
    if (turnEnds || window.buffer.isFull()) {
      window.send();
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
    boolean windowless = shape.windows() == null && row.query == null;
    long start = windowless ? Row.NO_TIME : row.windowStart;
    long end = windowless ? Row.NO_TIME : row.windowEnd;
    String query = row.query == null ? "" : row.query;
    if (latest == null
        || latest.bounds.start() != start
        || latest.bounds.end() != end
        || !latest.bounds.query().equals(query)) {
      latest = open.computeIfAbsent(new WindowBounds(start, end, query), OpenWindow::new);
    }
    return latest;
  }

  private final class OpenWindow {
    final WindowBounds bounds;
    final WindowBuffer buffer;
    final boolean ordered;
    long sent;
    int held;
    int largest;

    OpenWindow(WindowBounds bounds) {
      this.bounds = bounds;
      buffer = buffers.apply(bounds);
      ordered = shape.of(bounds).ordered();
      sent = rowsSent.getOrDefault(bounds, 0L);
      heldBytes += WINDOW_OVERHEAD_BYTES;
    }

    void send() {
      buffer.send(shard());
      sent += held;
      held = 0;
    }

    void sendRest() {
      if (held > 0) {
        send();
      }
      buffer.end();
      rowsSent.put(bounds, sent);
      heldBytes -= largest + WINDOW_OVERHEAD_BYTES;
      latest = null;
    }

    /** All tasks begin a window at the same shard, so a small one has a single part. */
    private int shard() {
      long number = shape.numberOf(bounds);
      return ordered
          ? Shards.ofWindow(number)
          : shardsOfTasks[Math.floorMod(number + sent / ROWS_PER_TURN, shardsOfTasks.length)];
    }
  }
}
