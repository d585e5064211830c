package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * Encoded rows between tasks, in the sorter and in unaligned checkpoints. The address comes first.
 */
final class EncodedRowSerializer extends ImmutableSerializer<EncodedRow> {
  private static final long serialVersionUID = 1;

  @Override
  public EncodedRowSerializer duplicate() {
    return this;
  }

  @Override
  public EncodedRow createInstance() {
    return new EncodedRow(new byte[1], 0, 0, new byte[0]);
  }

  @Override
  public void serialize(EncodedRow encoded, DataOutputView target) throws IOException {
    writeSized(encoded.address, target);
    target.writeInt(encoded.groupLength);
    target.writeLong(encoded.due);
    writeSized(encoded.row, target);
  }

  @Override
  public EncodedRow deserialize(DataInputView source) throws IOException {
    return new EncodedRow(
        readSized(source), source.readInt(), source.readLong(), readSized(source));
  }

  @Override
  public TypeSerializerSnapshot<EncodedRow> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class. */
  public static final class Snapshot extends FormatSnapshot<EncodedRow> {
    public Snapshot() {
      super(RowCodec.VERSION, EncodedRowSerializer::new);
    }
  }
}
