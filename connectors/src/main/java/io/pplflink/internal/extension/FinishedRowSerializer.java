package io.pplflink.internal.extension;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.value.ValueCodec;
import io.pplflink.internal.value.Values;
import io.pplflink.spi.ResultRow;
import java.io.IOException;
import java.util.Map;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Finished rows only travel as bytes if a sink shuffles them, or if operators are not chained. */
final class FinishedRowSerializer extends ImmutableSerializer<ResultRow> {
  @Override
  public FinishedRowSerializer duplicate() {
    return this;
  }

  @Override
  public ResultRow createInstance() {
    return new FinishedRow(Map.of(), Row.NO_TIME, Row.NO_TIME, null, null, false);
  }

  @Override
  public void serialize(ResultRow result, DataOutputView target) throws IOException {
    var row = (FinishedRow) result;
    writeSized(ValueCodec.encode(row.values()), target);
    target.writeLong(row.start());
    target.writeLong(row.end());
    writeSized(ValueCodec.encode(row.digest()), target);
    writeSized(ValueCodec.encode(row.key()), target);
    target.writeBoolean(row.isDeleted());
  }

  @Override
  public ResultRow deserialize(DataInputView source) throws IOException {
    return new FinishedRow(
        requireNonNull(Values.members(ValueCodec.decode(readSized(source)))),
        source.readLong(),
        source.readLong(),
        (String) ValueCodec.decode(readSized(source)),
        (String) ValueCodec.decode(readSized(source)),
        source.readBoolean());
  }

  @Override
  public TypeSerializerSnapshot<ResultRow> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class. */
  public static final class Snapshot extends FormatSnapshot<ResultRow> {
    public Snapshot() {
      super(1, FinishedRowSerializer::new);
    }
  }
}
