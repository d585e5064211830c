package io.pplflink.internal.file.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Reads a remote file at any place, as Parquet's columns need. Each seek is a request, so it
 * fetches large chunks, and keeps the latest.
 */
final class StoreChannel implements SeekableByteChannel {
  private static final int CHUNK_BYTES = 512 << 10;
  private static final int MOST_CHUNKS = 48;

  private final StoreStream file;
  private final Map<Long, byte[]> chunks = new LinkedHashMap<>(MOST_CHUNKS, 1, true);
  private long position;
  private boolean open = true;

  StoreChannel(StoreStream file) {
    this.file = file;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (position >= size()) {
      return -1;
    }
    int offset = (int) (position % CHUNK_BYTES);
    byte[] chunk = chunkAt(position - offset);
    int count = Math.min(target.remaining(), chunk.length - offset);
    target.put(chunk, offset, count);
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    file.close();
  }

  private byte[] chunkAt(long start) throws IOException {
    byte[] chunk = chunks.get(start);
    if (chunk == null) {
      file.seek(start);
      chunk = file.readNBytes(CHUNK_BYTES);
      chunks.put(start, chunk);
      if (chunks.size() > MOST_CHUNKS) {
        chunks.remove(chunks.keySet().iterator().next());
      }
    }
    return chunk;
  }
}
