package io.pplflink.internal.runtime.shuffle;

import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.api.common.typeutils.TypeComparator;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.core.memory.MemorySegment;

/** Orders encoded rows by address for Flink's sorter, which then never looks at their rows. */
final class EncodedRowComparator extends TypeComparator<EncodedRow> {
  private static final long serialVersionUID = 1;
  private static final int NORMALIZED_BYTES = 16;

  private byte[] reference = {};
  private byte[] first = {};
  private byte[] second = {};

  @Override
  public int hash(EncodedRow encoded) {
    return Arrays.hashCode(encoded.address);
  }

  @Override
  public void setReference(EncodedRow encoded) {
    reference = encoded.address;
  }

  @Override
  public boolean equalToReference(EncodedRow encoded) {
    return Arrays.equals(reference, encoded.address);
  }

  @Override
  public int compareToReference(TypeComparator<EncodedRow> other) {
    return Arrays.compareUnsigned(((EncodedRowComparator) other).reference, reference);
  }

  @Override
  public int compare(EncodedRow a, EncodedRow b) {
    return Arrays.compareUnsigned(a.address, b.address);
  }

  @Override
  public int compareSerialized(DataInputView a, DataInputView b) throws IOException {
    int firstLength = a.readInt();
    int secondLength = b.readInt();
    first = read(a, firstLength, first);
    second = read(b, secondLength, second);
    return Arrays.compareUnsigned(first, 0, firstLength, second, 0, secondLength);
  }

  @Override
  public boolean supportsNormalizedKey() {
    return true;
  }

  @Override
  public int getNormalizeKeyLen() {
    return NORMALIZED_BYTES;
  }

  @Override
  public boolean isNormalizedKeyPrefixOnly(int keyBytes) {
    return true;
  }

  @Override
  public void putNormalizedKey(EncodedRow encoded, MemorySegment target, int offset, int size) {
    int length = Math.min(size, encoded.address.length);
    target.put(offset, encoded.address, 0, length);
    for (int i = length; i < size; i++) {
      target.put(offset + i, (byte) 0);
    }
  }

  @Override
  public boolean invertNormalizedKey() {
    return false;
  }

  @Override
  public boolean supportsSerializationWithKeyNormalization() {
    return false;
  }

  @Override
  public void writeWithKeyNormalization(EncodedRow encoded, DataOutputView target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public EncodedRow readWithKeyDenormalization(EncodedRow reuse, DataInputView source) {
    throw new UnsupportedOperationException();
  }

  @Override
  public EncodedRowComparator duplicate() {
    return new EncodedRowComparator();
  }

  @Override
  public int extractKeys(Object encoded, Object[] target, int index) {
    target[index] = encoded;
    return 1;
  }

  @Override
  public TypeComparator<?>[] getFlatComparators() {
    // The sorter takes eight bytes of the normalized key for each.
    return new TypeComparator<?>[] {this, this};
  }

  private static byte[] read(DataInputView source, int length, byte[] reusable) throws IOException {
    byte[] buffer = reusable.length < length ? new byte[length * 2] : reusable;
    source.readFully(buffer, 0, length);
    return buffer;
  }
}
