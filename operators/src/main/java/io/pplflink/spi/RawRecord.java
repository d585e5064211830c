package io.pplflink.spi;

import static java.util.Objects.requireNonNull;

import org.apache.flink.annotation.PublicEvolving;

/** What a source has fetched: one record, or several lines of them, like a Kafka message. */
@PublicEvolving
public final class RawRecord {
  private final byte[] bytes;
  private final long offset;

  private RawRecord(byte[] bytes, long offset) {
    this.bytes = bytes;
    this.offset = offset;
  }

  /**
   * Wraps a message.
   *
   * @param bytes the message, which is not copied and must not change afterwards
   * @param offset its place in its split, which orders the records and is shown in dead letters
   * @return the record
   */
  public static RawRecord of(byte[] bytes, long offset) {
    return new RawRecord(requireNonNull(bytes, "bytes"), offset);
  }

  /**
   * Gives the message.
   *
   * @return its bytes, not a copy
   */
  public byte[] bytes() {
    return bytes;
  }

  /**
   * Tells where the message is.
   *
   * @return its place in its split
   */
  public long offset() {
    return offset;
  }
}
