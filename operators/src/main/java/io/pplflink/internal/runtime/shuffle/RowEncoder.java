package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.value.ByteWriter;

/** Makes the encoded rows of one input. */
public final class RowEncoder {
  private final int input;
  private final boolean hashFirst;
  private final GroupTiming timing;
  private final ByteWriter buffer = new ByteWriter();

  public RowEncoder(int input, GroupKey key, GroupTiming timing) {
    this.input = input;
    this.timing = timing;
    // The sorter is quick if keys differ in their first bytes. Bare windows must stay in order.
    hashFirst = !key.values().isEmpty();
  }

  public EncodedRow pack(byte[] group, byte[] order, Row row) {
    buffer.clear();
    if (hashFirst) {
      int hash = ByteKey.hash(group, group.length);
      for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
        buffer.write(hash >>> shift);
      }
    }
    buffer.write(group);
    int groupLength = buffer.length();
    buffer.write(input);
    buffer.write(order);
    byte[] address = buffer.toArray();
    buffer.clear();
    RowCodec.write(buffer, row);
    return new EncodedRow(address, groupLength, timing.due(row), buffer.toArray());
  }
}
