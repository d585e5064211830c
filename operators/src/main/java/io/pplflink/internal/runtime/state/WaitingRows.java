package io.pplflink.internal.runtime.state;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.EncodedBytes;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the current key that wait in Flink state, and leave it in order. With RocksDB, which
 * keeps a map's keys sorted, they never have to fit the heap.
 */
public final class WaitingRows {
  private static final int PROBE_KEYS = 32;

  private final MapState<ByteKey, byte[]> rows;
  private final MapState<ByteKey, byte[]> probe;
  private final ByteWriter buffer = new ByteWriter();

  // Tells rows of equal order apart. A random start keeps clear of those of an earlier run.
  private long serial = ThreadLocalRandom.current().nextLong() >>> 1;
  private @Nullable Boolean keptSorted;

  public WaitingRows(RuntimeContext context, String name) {
    rows = context.getMapState(describe(name));
    probe = context.getMapState(describe(name + "-probe"));
  }

  public void add(EncodedRow encoded) throws Exception {
    buffer.clear();
    buffer.writeLong(encoded.due ^ Long.MIN_VALUE);
    buffer.write(Arrays.copyOfRange(encoded.address, encoded.groupLength, encoded.address.length));
    buffer.writeLong(serial++);
    rows.put(new ByteKey(buffer.toArray()), encoded.row);
  }

  /** Hands over and forgets the rows that are due, and tells when the next one is. */
  public OptionalLong release(long watermark, Receiver receiver) throws Exception {
    if (keptSorted == null) {
      keptSorted = probeOrder();
    }
    boolean sorted = keptSorted;
    NavigableMap<ByteKey, byte[]> toSort = new TreeMap<>();
    OptionalLong next = OptionalLong.empty();
    for (var entries = rows.iterator(); entries.hasNext() && !(sorted && next.isPresent()); ) {
      Map.Entry<ByteKey, byte[]> entry = entries.next();
      long due = new ByteReader(entry.getKey().bytes()).readLong() ^ Long.MIN_VALUE;
      if (due > watermark) {
        next = OptionalLong.of(Math.min(due, next.orElse(due)));
        continue;
      } else if (sorted) {
        hand(entry.getKey(), entry.getValue(), receiver);
      } else {
        toSort.put(entry.getKey(), entry.getValue());
      }
      entries.remove();
    }
    for (Map.Entry<ByteKey, byte[]> entry : toSort.entrySet()) {
      hand(entry.getKey(), entry.getValue(), receiver);
    }
    if (!sorted && next.isEmpty()) {
      // The heap backend keeps a map that its iterator has emptied.
      rows.clear();
    }
    return next;
  }

  private static void hand(ByteKey position, byte[] row, Receiver receiver) throws Exception {
    receiver.accept(position.bytes()[Long.BYTES] & 0xFF, RowCodec.decode(row));
  }

  /**
   * Flink promises no order, so ask the backend. One that hashes has the rows on the heap anyway.
   */
  private boolean probeOrder() throws Exception {
    List<ByteKey> ascending =
        IntStream.range(0, PROBE_KEYS)
            .mapToObj(i -> new ByteKey(new byte[] {(byte) (i * 8)}))
            .toList();
    for (int i = PROBE_KEYS - 1; i >= 0; i--) {
      probe.put(ascending.get(i), new byte[0]);
    }
    List<ByteKey> listed = new ArrayList<>();
    probe.keys().forEach(listed::add);
    probe.clear();
    return listed.equals(ascending);
  }

  private static MapStateDescriptor<ByteKey, byte[]> describe(String name) {
    return new MapStateDescriptor<>(name, ByteKey.TYPE, EncodedBytes.TYPE);
  }

  /** Takes released rows, each with the number of its input. */
  public interface Receiver {
    void accept(int input, Row row) throws Exception;
  }
}
