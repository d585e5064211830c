package io.pplflink.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.runtime.serializer.RowSerializer;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Decoded records only travel as bytes in a job whose operators are not chained. */
final class DecodedRecordSerializer extends ImmutableSerializer<DecodedRecord> {
  private static final long serialVersionUID = 1;

  private final RowSerializer rows = new RowSerializer();

  @Override
  public DecodedRecordSerializer duplicate() {
    return new DecodedRecordSerializer();
  }

  @Override
  public DecodedRecord createInstance() {
    return new DecodedRecord(
        DecodedRecord.Kind.TOMBSTONE, DecodedRecord.NOTHING, new DecodedRecord.Written("", ""));
  }

  @Override
  public void serialize(DecodedRecord decoded, DataOutputView target) throws IOException {
    target.writeUTF(decoded.kind().name());
    rows.serialize(decoded.row(), target);
    target.writeUTF(decoded.provenance().origin());
    writeSized(decoded.provenance().text().getBytes(UTF_8), target);
  }

  @Override
  public DecodedRecord deserialize(DataInputView source) throws IOException {
    return new DecodedRecord(
        DecodedRecord.Kind.valueOf(source.readUTF()),
        rows.deserialize(source),
        new DecodedRecord.Written(source.readUTF(), new String(readSized(source), UTF_8)));
  }

  @Override
  public TypeSerializerSnapshot<DecodedRecord> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class. */
  public static final class Snapshot extends FormatSnapshot<DecodedRecord> {
    public Snapshot() {
      super(1, DecodedRecordSerializer::new);
    }
  }
}
