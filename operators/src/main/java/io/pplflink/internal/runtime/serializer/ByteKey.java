package io.pplflink.internal.runtime.serializer;

import java.util.Arrays;
import java.util.zip.CRC32C;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * Bytes as a key of Flink state. Its hash decides which task holds the state, so it never changes.
 */
public final class ByteKey implements Comparable<ByteKey> {
  public static final TypeInformation<ByteKey> TYPE =
      new OpaqueType<>(ByteKey.class, new ByteKeySerializer());

  private final byte[] bytes;
  private final int hash;

  public ByteKey(byte[] bytes) {
    this.bytes = bytes;
    hash = hash(bytes, bytes.length);
  }

  public static int hash(byte[] bytes, int length) {
    var checksum = new CRC32C();
    checksum.update(bytes, 0, length);
    return (int) checksum.getValue();
  }

  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int compareTo(ByteKey other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ByteKey key && Arrays.equals(bytes, key.bytes);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
