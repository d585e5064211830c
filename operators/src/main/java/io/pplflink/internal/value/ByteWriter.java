package io.pplflink.internal.value;

import java.util.Arrays;

/** A growing buffer of bytes. */
public final class ByteWriter {
  private static final int SHORT = 2 * Long.BYTES;

  private byte[] bytes = new byte[64];
  private int length;

  public int length() {
    return length;
  }

  /** The buffer itself, valid up to {@link #length} and until the next write. */
  public byte[] buffer() {
    return bytes;
  }

  public void clear() {
    length = 0;
  }

  /** Forgets what was written after it had this length. */
  public void truncate(int earlierLength) {
    length = earlierLength;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, length);
  }

  public void write(int oneByte) {
    reserve(1);
    bytes[length++] = (byte) oneByte;
  }

  public void write(byte[] more) {
    write(more, 0, more.length);
  }

  public void write(byte[] more, int from, int to) {
    reserve(to - from + SHORT);
    if (to - from <= SHORT && more.length - from >= SHORT) {
      // Most pieces are short, and copying too much is faster than a call that copies exactly.
      ByteWords.put(bytes, length, ByteWords.get(more, from));
      ByteWords.put(bytes, length + Long.BYTES, ByteWords.get(more, from + Long.BYTES));
    } else {
      System.arraycopy(more, from, bytes, length, to - from);
    }
    length += to - from;
  }

  public void writeAscii(String text) {
    reserve(text.length());
    for (int i = 0; i < text.length(); i++) {
      bytes[length + i] = (byte) text.charAt(i);
    }
    length += text.length();
  }

  /** A character that is not half of a surrogate pair. */
  public void writeUtf8(char character) {
    if (character < 0x80) {
      write(character);
      return;
    } else if (character < 0x800) {
      write(0xC0 | character >> 6);
    } else {
      write(0xE0 | character >> 12);
      write(0x80 | (character >> 6 & 0x3F));
    }
    write(0x80 | (character & 0x3F));
  }

  /** Eight bytes, the highest first. */
  public void writeLong(long value) {
    reserve(Long.BYTES);
    ByteWords.put(bytes, length, Long.reverseBytes(value));
    length += Long.BYTES;
  }

  /** Seven bits a byte, so that numbers near zero are short. */
  public void writeCompact(long value) {
    reserve(10);
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[length++] = (byte) (rest | 0x80);
    }
    bytes[length++] = (byte) rest;
  }

  /** The length, then the bytes. */
  public void writeSized(byte[] more) {
    writeCompact(more.length);
    write(more);
  }

  /** Flips every bit from this position on, which reverses the order of a key. */
  public void invertFrom(int start) {
    for (int i = start; i < length; i++) {
      bytes[i] = (byte) ~bytes[i];
    }
  }

  /** Counts bytes that the caller has put into the {@link #buffer}, after {@link #reserve}. */
  public void advance(int count) {
    length += count;
  }

  /** Makes the {@link #buffer} at least this much longer than what it holds. */
  public void reserve(int more) {
    if (bytes.length - length < more) {
      bytes = Arrays.copyOf(bytes, Math.max(bytes.length * 2, length + more));
    }
  }
}
