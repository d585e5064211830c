package io.pplflink.internal.output.block;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Blocks that need no checkpoint. Past a few megabytes they wait in a temporary file. */
public final class SpillFile implements Closeable {
  private static final int HEAP_BYTES = 4 << 20;
  private static final long MOST_SPARE_BYTES = 1 << 30;
  private static final int SPARE_SHARE_OF_DISK = 16;

  private @Nullable FileChannel file;
  private long kept;
  private long spareBytes;
  private volatile boolean roomToSpare;

  public StoredBlock add(RowBlock block) {
    return new StoredBlock(block.info(), keep(block.bytes()));
  }

  /**
   * Whether the file is still so small that to write more of it costs less than to compress. Any
   * thread may ask.
   */
  boolean hasRoomToSpare() {
    return roomToSpare;
  }

  /** For one thread at a time. Any thread may use what it gives. */
  public StoredBlock.Loader keep(byte[] bytes) {
    kept += bytes.length;
    if (kept <= HEAP_BYTES) {
      return () -> bytes;
    }
    try {
      if (file == null) {
        Path path = Files.createTempFile("ppl-rows", null);
        spareBytes =
            Math.min(MOST_SPARE_BYTES, path.toFile().getUsableSpace() / SPARE_SHARE_OF_DISK);
        file =
            FileChannel.open(
                path,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      roomToSpare = kept < spareBytes;
      long offset = file.position();
      int length = bytes.length;
      for (var rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        file.write(rest);
      }
      return () -> load(offset, length);
    } catch (IOException e) {
      throw PplException.runtime(
              "cannot keep the result in %s: %s"
                  .formatted(System.getProperty("java.io.tmpdir"), e.getMessage()),
              e)
          .withHint("make room there, or give Java another folder with -Djava.io.tmpdir");
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private byte[] load(long offset, int length) throws IOException {
    var bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (requireNonNull(file).read(bytes, offset + bytes.position()) < 0) {
        throw new EOFException("a temporary file of rows was cut short");
      }
    }
    return bytes.array();
  }
}
