package io.pplflink.internal.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/**
 * Some bytes of a file. One thread can read many in turn, since each sets the channel's position.
 */
final class FileRange extends InputStream {
  private final SeekableByteChannel channel;
  private final long end;
  private long position;

  FileRange(SeekableByteChannel channel, long from, long length) {
    this.channel = channel;
    position = from;
    end = from + length;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int from, int most) {
    if (position == end) {
      return -1;
    }
    try {
      int count =
          channel
              .position(position)
              .read(ByteBuffer.wrap(target, from, (int) Math.min(most, end - position)));
      position += Math.max(count, 0);
      return count;
    } catch (IOException e) {
      // Unchecked, to tell a failure of the disk from one to decode.
      throw new UncheckedIOException(e);
    }
  }
}
