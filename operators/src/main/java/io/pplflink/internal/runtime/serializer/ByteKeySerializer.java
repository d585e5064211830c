package io.pplflink.internal.runtime.serializer;

import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes keys so that their serialized forms sort as they do, which RocksDB then does for us. */
public final class ByteKeySerializer extends ImmutableSerializer<ByteKey> {
  private static final long serialVersionUID = 1;

  private static final int ESCAPE = 0;
  private static final int END = 0;
  private static final int ZERO = 1;

  @Override
  public ByteKeySerializer duplicate() {
    return this;
  }

  @Override
  public ByteKey createInstance() {
    return new ByteKey(new byte[0]);
  }

  @Override
  public void serialize(ByteKey key, DataOutputView target) throws IOException {
    for (byte next : key.bytes()) {
      target.write(next);
      if (next == ESCAPE) {
        target.write(ZERO);
      }
    }
    target.write(ESCAPE);
    target.write(END);
  }

  @Override
  public ByteKey deserialize(DataInputView source) throws IOException {
    var bytes = new ByteWriter();
    for (int next = source.readByte();
        next != ESCAPE || source.readByte() != END;
        next = source.readByte()) {
      bytes.write(next);
    }
    return new ByteKey(bytes.toArray());
  }

  @Override
  public TypeSerializerSnapshot<ByteKey> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class. */
  public static class Snapshot extends FormatSnapshot<ByteKey> {
    public Snapshot() {
      super(1, ByteKeySerializer::new);
    }
  }
}
