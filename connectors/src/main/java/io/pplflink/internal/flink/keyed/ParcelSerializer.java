package io.pplflink.internal.flink.keyed;

import io.pplflink.internal.flink.FormatSnapshot;
import io.pplflink.internal.flink.ImmutableSerializer;
import io.pplflink.internal.row.RowCodec;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Parcels between tasks, in the sorter and in unaligned checkpoints. The address comes first. */
final class ParcelSerializer extends ImmutableSerializer<Parcel> {
  private static final long serialVersionUID = 1;

  @Override
  public ParcelSerializer duplicate() {
    return this;
  }

  @Override
  public Parcel createInstance() {
    return new Parcel(new byte[1], 0, 0, new byte[0]);
  }

  @Override
  public void serialize(Parcel parcel, DataOutputView target) throws IOException {
    writeSized(parcel.address, target);
    target.writeInt(parcel.groupLength);
    target.writeLong(parcel.due);
    writeSized(parcel.row, target);
  }

  @Override
  public Parcel deserialize(DataInputView source) throws IOException {
    return new Parcel(readSized(source), source.readInt(), source.readLong(), readSized(source));
  }

  @Override
  public TypeSerializerSnapshot<Parcel> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class. */
  public static final class Snapshot extends FormatSnapshot<Parcel> {
    public Snapshot() {
      super(RowCodec.VERSION, ParcelSerializer::new);
    }
  }
}
