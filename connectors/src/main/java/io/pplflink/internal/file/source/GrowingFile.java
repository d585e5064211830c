package io.pplflink.internal.file.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file that is being written. They end when the file is truncated, or when its
 * writer has moved on to a new file of its name.
 */
final class GrowingFile extends InputStream {
  private static final int START_BYTES = 1 << 10;

  private final Path path;
  private final FileChannel channel;
  private final @Nullable Object identity;

  /** The first bytes that were read, which change if the file is truncated and grows again. */
  private final ByteBuffer start = ByteBuffer.allocate(START_BYTES);

  private long position;

  /**
   * There are no more bytes for now. Like a socket's timeout, it passes through a decoder and
   * leaves it as it was, even in the middle of a character.
   */
  static final class CaughtUp extends IOException {}

  GrowingFile(Path path) throws IOException {
    this.path = path;
    identity = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    channel = FileChannel.open(path);
    if (isReplaced()) {
      // Between the two calls, so nothing says which of the files is open.
      channel.close();
      throw new CaughtUp();
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int from, int most) throws IOException {
    // Asked first, so that the read after it gets all that was written before the move.
    boolean replaced = position >= channel.size() && isReplaced();
    int count = channel.read(ByteBuffer.wrap(target, from, most), position);
    if (isTruncated() || (count < 0 && replaced)) {
      return -1;
    } else if (count < 0) {
      throw new CaughtUp();
    }
    if (position == start.position()) {
      start.put(target, from, Math.min(count, start.remaining()));
    }
    position += count;
    return count;
  }

  @Override
  public long skip(long count) throws IOException {
    long skipped = Math.max(0, Math.min(count, channel.size() - position));
    position += skipped;
    return skipped;
  }

  @Override
  public int available() throws IOException {
    return position < channel.size() ? 1 : 0;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private boolean isTruncated() throws IOException {
    ByteBuffer now = ByteBuffer.allocate(start.position());
    channel.read(now, 0);
    return channel.size() < position || !now.flip().equals(start.duplicate().flip());
  }

  /** While the new file is empty, the writer may not have heard of it. */
  private boolean isReplaced() throws IOException {
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      return now.size() > 0 && !Objects.equals(now.fileKey(), identity);
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
