package io.pplflink.internal.runtime.join;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.value.ByteWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The decoded rows of the keys that were used last, within a budget of heap. */
final class RecentRowCache {
  private static final int BYTES_PER_OBJECT = 128;

  /** About how much larger a row is on the heap than encoded. */
  private static final int GROWTH = 4;

  private final long budget;
  private final Map<ByteKey, Held> byKey = new LinkedHashMap<>(16, 0.75f, true);
  private final ByteWriter buffer = new ByteWriter();
  private long bytes;

  private record Held(List<Row> rows, long bytes) {}

  RecentRowCache(long budget) {
    this.budget = budget;
  }

  @Nullable List<Row> get(ByteKey key) {
    Held held = byKey.get(key);
    return held == null ? null : held.rows();
  }

  /** The latest key stays even if it is over the budget: its rows had to fit the heap anyway. */
  void put(ByteKey key, List<Row> rows) {
    forget(key);
    long size = (long) BYTES_PER_OBJECT + key.bytes().length;
    for (Row row : rows) {
      buffer.clear();
      RowCodec.write(buffer, row);
      size += BYTES_PER_OBJECT + (long) GROWTH * buffer.length();
    }
    bytes += size;
    for (var oldest = byKey.values().iterator(); bytes > budget && oldest.hasNext(); ) {
      bytes -= oldest.next().bytes();
      oldest.remove();
    }
    byKey.put(key, new Held(rows, size));
  }

  void forget(ByteKey key) {
    Held held = byKey.remove(key);
    bytes -= held == null ? 0 : held.bytes();
  }
}
