package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.ByteKey;
import java.util.Arrays;

/** A row on its way to its group. It is encoded once, and decoded when its turn has come. */
public final class EncodedRow {
  /** When the rows of a bounded input are due, unless they have a window: at the last watermark. */
  public static final long AT_THE_END = Long.MAX_VALUE;

  /** The group, then the number of the input, then the row's order. Encoded rows sort by it. */
  public final byte[] address;

  public final int groupLength;

  /** The watermark at which the row can be worked on, as all that come before it are there. */
  public final long due;

  public final byte[] row;

  EncodedRow(byte[] address, int groupLength, long due, byte[] row) {
    this.address = address;
    this.groupLength = groupLength;
    this.due = due;
    this.row = row;
  }

  public ByteKey group() {
    return new ByteKey(Arrays.copyOf(address, groupLength));
  }

  public int groupHash() {
    return ByteKey.hash(address, groupLength);
  }

  public boolean isInGroupOf(EncodedRow other) {
    return Arrays.equals(address, 0, groupLength, other.address, 0, other.groupLength);
  }

  public int input() {
    return address[groupLength] & 0xFF;
  }

  public Row open() {
    return RowCodec.decode(row);
  }
}
