package io.pplflink.internal.file.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.flink.core.fs.FSDataInputStream;

/**
 * The bytes of a remote file. Skipping costs nothing, and a broken connection is never taken for
 * the end.
 */
final class StoreStream extends InputStream {
  private final FSDataInputStream in;
  private final long size;
  private long position;

  StoreStream(FSDataInputStream in, long size) {
    this.in = in;
    this.size = size;
  }

  long size() {
    return size;
  }

  void seek(long newPosition) {
    position = newPosition;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int from, int most) throws IOException {
    if (position >= size) {
      return -1;
    }
    int count;
    try {
      if (in.getPos() != position) {
        in.seek(position);
      }
      count = in.read(target, from, (int) Math.min(most, size - position));
    } catch (EOFException | RuntimeException e) {
      // A reader would take an EOFException for a file that is damaged, and go on to the next.
      throw new IOException(e.getMessage(), e);
    }
    if (count < 0) {
      throw new IOException("the store gave " + position + " of its " + size + " bytes");
    }
    position += count;
    return count;
  }

  @Override
  public long skip(long count) {
    long skipped = Math.max(0, Math.min(count, size - position));
    position += skipped;
    return skipped;
  }

  @Override
  public int available() {
    return (int) Math.min(Integer.MAX_VALUE, Math.max(0, size - position));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
