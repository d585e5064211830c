package io.pplflink.internal.runtime.serializer;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** Rows as {@link RowCodec} writes them. */
public final class RowSerializer extends ImmutableSerializer<Row> {
  private static final long serialVersionUID = 1;

  private transient @Nullable ByteWriter buffer;

  @Override
  public RowSerializer duplicate() {
    return new RowSerializer();
  }

  @Override
  public Row createInstance() {
    return new Row(0);
  }

  @Override
  public void serialize(Row row, DataOutputView target) throws IOException {
    if (buffer == null) {
      buffer = new ByteWriter();
    }
    buffer.clear();
    RowCodec.write(buffer, row);
    target.writeInt(buffer.length());
    target.write(buffer.buffer(), 0, buffer.length());
  }

  @Override
  public Row deserialize(DataInputView source) throws IOException {
    return RowCodec.decode(readSized(source));
  }

  @Override
  public TypeSerializerSnapshot<Row> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class. */
  public static class Snapshot extends FormatSnapshot<Row> {
    public Snapshot() {
      super(RowCodec.VERSION, RowSerializer::new);
    }
  }
}
