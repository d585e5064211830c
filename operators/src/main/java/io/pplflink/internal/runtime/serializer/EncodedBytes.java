package io.pplflink.internal.runtime.serializer;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.value.ValueCodec;
import java.io.IOException;
import java.util.OptionalInt;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * Bytes in state that {@link RowCodec} or {@link ValueCodec} wrote. Unlike a plain array, they
 * record the version of that encoding in a savepoint.
 */
public final class EncodedBytes extends ImmutableSerializer<byte[]> {
  public static final TypeInformation<byte[]> TYPE =
      new OpaqueType<>(byte[].class, new EncodedBytes());

  private static final long serialVersionUID = 1;

  @Override
  public EncodedBytes duplicate() {
    return this;
  }

  @Override
  public byte[] createInstance() {
    return new byte[0];
  }

  @Override
  public void serialize(byte[] bytes, DataOutputView target) throws IOException {
    writeSized(bytes, target);
  }

  @Override
  public byte[] deserialize(DataInputView source) throws IOException {
    return readSized(source);
  }

  @Override
  public TypeSerializerSnapshot<byte[]> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class. */
  public static final class Snapshot extends FormatSnapshot<byte[]> {
    public Snapshot() {
      super(RowCodec.VERSION, EncodedBytes::new);
    }

    /** Release 0.1.0 saved version 1 as plain arrays, which are laid out alike. */
    @Override
    protected OptionalInt versionOf(TypeSerializerSnapshot<byte[]> old) {
      return old.getClass().getSimpleName().equals("BytePrimitiveArraySerializerSnapshot")
          ? OptionalInt.of(1)
          : super.versionOf(old);
    }
  }
}
