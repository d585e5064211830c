package io.pplflink.internal.output.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.Keys;

/**
 * A window, in epoch milliseconds. The end is not part of it.
 *
 * @param query whose window it is, if several queries share the sink; else empty
 */
public record WindowBounds(long start, long end, String query) implements Comparable<WindowBounds> {
  /** All the rows of a result that has no windows. */
  public static final WindowBounds WHOLE_RESULT = new WindowBounds(Row.NO_TIME, Row.NO_TIME);

  public WindowBounds(long start, long end) {
    this(start, end, "");
  }

  static WindowBounds read(ByteReader in) {
    return new WindowBounds(in.readLong(), in.readLong());
  }

  void write(ByteWriter out) {
    out.writeLong(start);
    out.writeLong(end);
  }

  public boolean isWholeResult() {
    return end == Row.NO_TIME;
  }

  /** The watermark that closes it. */
  public long due() {
    return isWholeResult() ? Long.MAX_VALUE : end - 1;
  }

  /** As in the savepoints of 0.1.0, whose timers must find their windows. */
  public ByteKey key() {
    if (!query.isEmpty()) {
      return new ByteKey(OrderKeys.then(Keys.ofIntegers(start, end), query.getBytes(UTF_8)));
    }
    return new ByteKey(isWholeResult() ? new byte[0] : Keys.ofIntegers(start, end));
  }

  @Override
  public int compareTo(WindowBounds other) {
    if (due() != other.due()) {
      return Long.compare(due(), other.due());
    }
    return start != other.start ? Long.compare(start, other.start) : query.compareTo(other.query);
  }
}
