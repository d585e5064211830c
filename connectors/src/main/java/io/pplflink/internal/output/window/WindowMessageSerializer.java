package io.pplflink.internal.output.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.FormatVersion;
import io.pplflink.internal.output.block.BlockInfo;
import io.pplflink.internal.output.block.RowBlock;
import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Messages between tasks and in state. The first byte of each is the version. */
final class WindowMessageSerializer extends ImmutableSerializer<WindowMessage> {
  private static final long serialVersionUID = 1;
  private static final int VERSION = 1;
  private static final int ROWS = 0;
  private static final int SUMMARY = 1;
  private static final int RELEASE = 2;

  /** Added to the kind of a message whose window is one query's. Its name follows the bounds. */
  private static final int OF_QUERY = 4;

  @Override
  public WindowMessageSerializer duplicate() {
    return this;
  }

  @Override
  public WindowMessage createInstance() {
    return new WindowMessage.Summary(WindowBounds.WHOLE_RESULT, List.of(), new byte[0]);
  }

  @Override
  public void serialize(WindowMessage message, DataOutputView target) throws IOException {
    var head = new ByteWriter();
    head.write(VERSION);
    byte[] body;
    if (message instanceof WindowMessage.Rows rows) {
      head.write(ROWS);
      head.writeCompact(rows.shard());
      head.writeLong(rows.batch());
      head.writeCompact(rows.number());
      rows.block().info().write(head);
      body = rows.block().bytes();
    } else if (message instanceof WindowMessage.Release release) {
      write(RELEASE, release.window(), head);
      write(release.batches(), head);
      head.writeCompact(release.part());
      head.writeCompact(release.parts());
      body = release.columns();
    } else {
      var summary = (WindowMessage.Summary) message;
      write(SUMMARY, summary.window(), head);
      write(summary.batches(), head);
      body = summary.columns();
    }
    writeSized(head.toArray(), target);
    writeSized(body, target);
  }

  @Override
  public WindowMessage deserialize(DataInputView source) throws IOException {
    var in = new ByteReader(readSized(source));
    FormatVersion.check("open windows", in.read(), VERSION);
    byte[] body = readSized(source);
    int kind = in.read();
    return switch (kind & ~OF_QUERY) {
      case ROWS ->
          new WindowMessage.Rows(
              in.readCount(),
              in.readLong(),
              in.readCount(),
              new RowBlock(BlockInfo.read(in), body));
      case RELEASE ->
          new WindowMessage.Release(
              readWindow(kind, in), readBatches(in), body, in.readCount(), in.readCount());
      default -> new WindowMessage.Summary(readWindow(kind, in), readBatches(in), body);
    };
  }

  @Override
  public TypeSerializerSnapshot<WindowMessage> snapshotConfiguration() {
    return new Snapshot();
  }

  private static void write(int kind, WindowBounds window, ByteWriter out) {
    out.write(window.query().isEmpty() ? kind : kind | OF_QUERY);
    window.write(out);
    if (!window.query().isEmpty()) {
      out.writeSized(window.query().getBytes(UTF_8));
    }
  }

  private static WindowBounds readWindow(int kind, ByteReader in) {
    WindowBounds bounds = WindowBounds.read(in);
    return (kind & OF_QUERY) == 0
        ? bounds
        : new WindowBounds(bounds.start(), bounds.end(), in.readText());
  }

  private static void write(List<WindowMessage.Batch> batches, ByteWriter out) {
    out.writeCompact(batches.size());
    for (WindowMessage.Batch batch : batches) {
      out.writeCompact(batch.shard());
      out.writeLong(batch.id());
      out.writeCompact(batch.blocks());
    }
  }

  private static List<WindowMessage.Batch> readBatches(ByteReader in) {
    List<WindowMessage.Batch> batches = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      batches.add(new WindowMessage.Batch(in.readCount(), in.readLong(), in.readCount()));
    }
    return batches;
  }

  /** Savepoints name this class. */
  public static final class Snapshot extends FormatSnapshot<WindowMessage> {
    public Snapshot() {
      super(VERSION, WindowMessageSerializer::new);
    }
  }
}
