package io.pplflink.internal.file.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.FormatVersion;
import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Pending windows in checkpoints. */
final class PendingWindowSerializer implements SimpleVersionedSerializer<PendingWindow> {
  static final PendingWindowSerializer INSTANCE = new PendingWindowSerializer();

  /** Version 0.1.0 kept the file system's own handle, under that handle's small version. */
  private static final int FIRST_OWN_VERSION = 1001;

  private PendingWindowSerializer() {}

  @Override
  public int getVersion() {
    return FIRST_OWN_VERSION;
  }

  @Override
  public byte[] serialize(PendingWindow window) {
    var out = new ByteWriter();
    out.writeSized(window.folder().getBytes(UTF_8));
    out.writeCompact(window.files().size());
    for (PendingWindow.File file : window.files()) {
      out.writeSized(file.name().getBytes(UTF_8));
      out.writeCompact(file.rows());
      out.writeCompact(file.bytes());
      out.writeCompact(file.handleVersion());
      out.writeSized(file.handle());
    }
    out.writeCompact(window.parts());
    out.writeSized(window.manifest().getBytes(UTF_8));
    out.writeCompact(window.run());
    return out.toArray();
  }

  @Override
  public PendingWindow deserialize(int version, byte[] bytes) {
    if (version < FIRST_OWN_VERSION) {
      var file = new PendingWindow.File("", 0, 0, version, bytes);
      return new PendingWindow("", List.of(file), 1, "", PendingWindow.FIRST_RUN);
    }
    FormatVersion.check("pending files", version, getVersion());
    var in = new ByteReader(bytes);
    String folder = in.readText();
    List<PendingWindow.File> files = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      files.add(
          new PendingWindow.File(
              in.readText(), in.readCompact(), in.readCompact(), in.readCount(), in.readSized()));
    }
    return new PendingWindow(folder, files, in.readCount(), in.readText(), in.readCompact());
  }

  /** The stream from the writers to the sink. */
  static TypeInformation<PendingWindow> type() {
    return new OpaqueType<>(PendingWindow.class, new InStream());
  }

  /** Unaligned checkpoints hold these bytes too. */
  private static final class InStream extends ImmutableSerializer<PendingWindow> {
    private static final long serialVersionUID = 1;

    @Override
    public InStream duplicate() {
      return this;
    }

    @Override
    public PendingWindow createInstance() {
      return new PendingWindow("", List.of(), 0, "", PendingWindow.FIRST_RUN);
    }

    @Override
    public void serialize(PendingWindow window, DataOutputView target) throws IOException {
      target.writeInt(INSTANCE.getVersion());
      writeSized(INSTANCE.serialize(window), target);
    }

    @Override
    public PendingWindow deserialize(DataInputView source) throws IOException {
      return INSTANCE.deserialize(source.readInt(), readSized(source));
    }

    @Override
    public TypeSerializerSnapshot<PendingWindow> snapshotConfiguration() {
      return new Snapshot();
    }
  }

  /** Flink asks every serializer for one. */
  public static final class Snapshot extends FormatSnapshot<PendingWindow> {
    public Snapshot() {
      super(1, InStream::new);
    }
  }
}
