package io.pplflink.internal.output.block;

import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;

/**
 * What a merge knows of a block before it loads it.
 *
 * @param size the heap that it takes when it is open
 * @param first the order of its first row
 * @param last the order of its last row
 */
@SuppressWarnings("ArrayRecordComponent") // They are only passed on, never compared.
public record BlockInfo(int rows, int size, byte[] first, byte[] last) {
  public static BlockInfo read(ByteReader in) {
    return new BlockInfo(in.readCount(), in.readCount(), in.readSized(), in.readSized());
  }

  public void write(ByteWriter out) {
    out.writeCompact(rows);
    out.writeCompact(size);
    out.writeSized(first);
    out.writeSized(last);
  }
}
