package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.value.ByteWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;

/** Some encoded rows of a bounded input, end to end in one array. No state holds a page. */
public final class RowPage {
  /** The lengths of the address, of the group in it, and of the row. */
  static final int HEADER_BYTES = 3 * Integer.BYTES;

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private RowPage() {}

  public static void append(EncodedRow encoded, ByteWriter page) {
    page.reserve(HEADER_BYTES);
    INTS.set(page.buffer(), page.length(), encoded.address.length);
    INTS.set(page.buffer(), page.length() + Integer.BYTES, encoded.groupLength);
    INTS.set(page.buffer(), page.length() + 2 * Integer.BYTES, encoded.row.length);
    page.advance(HEADER_BYTES);
    page.write(encoded.address);
    page.write(encoded.row);
  }

  public static void forEach(byte[] page, Consumer<EncodedRow> out) {
    for (int at = 0; at < page.length; at = next(page, at)) {
      int row = at + HEADER_BYTES + addressLength(page, at);
      out.accept(
          new EncodedRow(
              Arrays.copyOfRange(page, at + HEADER_BYTES, row),
              groupLength(page, at),
              EncodedRow.AT_THE_END,
              Arrays.copyOfRange(page, row, next(page, at))));
    }
  }

  static int addressLength(byte[] page, int at) {
    return (int) INTS.get(page, at);
  }

  static int groupLength(byte[] page, int at) {
    return (int) INTS.get(page, at + Integer.BYTES);
  }

  static int next(byte[] page, int at) {
    return at
        + HEADER_BYTES
        + addressLength(page, at)
        + (int) INTS.get(page, at + 2 * Integer.BYTES);
  }
}
