package io.pplflink.internal.output.window;

import io.pplflink.internal.output.FormatVersion;
import io.pplflink.internal.output.column.ColumnOrder;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * Some rows of a window as JSON Lines, on their way to the task that appends them to a file.
 *
 * @param shard the key of that task
 * @param columns those of the rows, as {@code ColumnCollector.toBytes} gives them
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are only passed on, never compared.
public record LineBlock(int shard, WindowBounds window, byte[] columns, byte[] lines) {
  static final TypeInformation<LineBlock> TYPE =
      new OpaqueType<>(LineBlock.class, new Serializer());

  private static final int VERSION = 1;

  /** Encodes rows on the caller's thread. */
  public static Encoder encoder(WindowShape shape, Consumer<LineBlock> out) {
    return new Encoder(new WindowRouter(shape, new Shards(1, 1, true), buffers(shape, out)));
  }

  static Function<WindowBounds, WindowBuffer> buffers(WindowShape shape, Consumer<LineBlock> out) {
    var fields = new ColumnOrder(shape.expansion());
    return window -> new LineBuffer(window, shape.expansion(), fields, out);
  }

  /** Gives blocks as they fill, and the rest when it is closed. */
  public static final class Encoder implements AutoCloseable {
    private final WindowRouter router;

    private Encoder(WindowRouter router) {
      this.router = router;
    }

    public void add(Row row) {
      router.add(row);
    }

    @Override
    public void close() {
      router.flushAll();
    }
  }

  /** Unaligned checkpoints hold these bytes. */
  private static final class Serializer extends ImmutableSerializer<LineBlock> {
    private static final long serialVersionUID = 1;

    @Override
    public Serializer duplicate() {
      return this;
    }

    @Override
    public LineBlock createInstance() {
      return new LineBlock(0, WindowBounds.WHOLE_RESULT, new byte[0], new byte[0]);
    }

    @Override
    public void serialize(LineBlock block, DataOutputView target) throws IOException {
      target.write(VERSION);
      target.writeInt(block.shard);
      target.writeLong(block.window.start());
      target.writeLong(block.window.end());
      writeSized(block.columns, target);
      writeSized(block.lines, target);
    }

    @Override
    public LineBlock deserialize(DataInputView source) throws IOException {
      FormatVersion.check("rows on their way to a file", source.readUnsignedByte(), VERSION);
      return new LineBlock(
          source.readInt(),
          new WindowBounds(source.readLong(), source.readLong()),
          readSized(source),
          readSized(source));
    }

    @Override
    public TypeSerializerSnapshot<LineBlock> snapshotConfiguration() {
      return new Snapshot();
    }
  }

  /** Flink asks every serializer for one. */
  public static final class Snapshot extends FormatSnapshot<LineBlock> {
    public Snapshot() {
      super(VERSION, Serializer::new);
    }
  }
}
