package io.pplflink.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link ByteWriter} wrote. */
public final class ByteReader {
  private static final int KNOWN_KEYS = 1 << 11;
  private static final int LONGEST_KNOWN_KEY = 64;

  // Threads share this, and at worst lose each other's entries.
  private static final @Nullable String[] KEYS = new String[KNOWN_KEYS];

  private final byte[] bytes;
  private int at;

  public ByteReader(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The bytes that are read. */
  public byte[] buffer() {
    return bytes;
  }

  /** The index of the next byte. */
  public int position() {
    return at;
  }

  public void seek(int position) {
    at = position;
  }

  public void skip(int count) {
    at += count;
  }

  public int read() {
    return bytes[at++] & 0xFF;
  }

  public long readLong() {
    long value = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      value = value << Byte.SIZE | read();
    }
    return value;
  }

  public long readCompact() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = read();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return (value >>> 1) ^ -(value & 1);
      }
    }
  }

  public int readCount() {
    return Math.toIntExact(readCompact());
  }

  public byte[] readSized() {
    int size = readCount();
    at += size;
    return Arrays.copyOfRange(bytes, at - size, at);
  }

  public String readText() {
    int size = readCount();
    at += size;
    return new String(bytes, at - size, size, UTF_8);
  }

  /** As {@link #readText}, for a text that mostly has come before, and so has its hash already. */
  public String readKey() {
    int size = readCount();
    int from = at;
    at += size;
    int hash = 0;
    for (int i = from; i < at; i++) {
      hash = 31 * hash + bytes[i];
    }
    String known = KEYS[hash & (KNOWN_KEYS - 1)];
    if (known != null && spells(known, from, size)) {
      return known;
    }
    String key = new String(bytes, from, size, UTF_8);
    if (size <= LONGEST_KNOWN_KEY) {
      KEYS[hash & (KNOWN_KEYS - 1)] = key;
    }
    return key;
  }

  private boolean spells(String text, int from, int size) {
    boolean same = text.length() == size;
    for (int i = 0; same && i < size; i++) {
      same = text.charAt(i) == bytes[from + i];
    }
    return same;
  }
}
