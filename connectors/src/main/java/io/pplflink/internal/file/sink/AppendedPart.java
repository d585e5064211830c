package io.pplflink.internal.file.sink;

import io.pplflink.internal.output.FormatVersion;
import io.pplflink.internal.output.window.WindowBounds;
import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * What a task has appended to one part of a window.
 *
 * @param columns those of its rows, as {@code ColumnCollector.toBytes} gives them
 */
@SuppressWarnings("ArrayRecordComponent") // Parts are only passed on, never compared.
record AppendedPart(WindowBounds window, byte[] columns, HiddenPart.Saved file) {
  static final TypeInformation<AppendedPart> TYPE =
      new OpaqueType<>(AppendedPart.class, new Serializer());

  private static final int VERSION = 1;

  private static final class Serializer extends ImmutableSerializer<AppendedPart> {
    private static final long serialVersionUID = 1;

    @Override
    public Serializer duplicate() {
      return this;
    }

    @Override
    public AppendedPart createInstance() {
      return new AppendedPart(
          WindowBounds.WHOLE_RESULT, new byte[0], new HiddenPart.Saved("", 0, 0));
    }

    @Override
    public void serialize(AppendedPart part, DataOutputView target) throws IOException {
      target.write(VERSION);
      target.writeLong(part.window.start());
      target.writeLong(part.window.end());

      writeSized(part.columns, target);
      target.writeUTF(part.file.path());
      target.writeLong(part.file.length());
      target.writeLong(part.file.checksum());
    }

    @Override
    public AppendedPart deserialize(DataInputView source) throws IOException {
      FormatVersion.check("open parts", source.readUnsignedByte(), VERSION);
      return new AppendedPart(
          new WindowBounds(source.readLong(), source.readLong()),
          readSized(source),
          new HiddenPart.Saved(source.readUTF(), source.readLong(), source.readLong()));
    }

    @Override
    public TypeSerializerSnapshot<AppendedPart> snapshotConfiguration() {
      return new Snapshot();
    }
  }

  /** Savepoints name this class. */
  public static final class Snapshot extends FormatSnapshot<AppendedPart> {
    public Snapshot() {
      super(VERSION, Serializer::new);
    }
  }
}
