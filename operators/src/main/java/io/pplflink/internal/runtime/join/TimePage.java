package io.pplflink.internal.runtime.join;

import io.pplflink.internal.format.binary.RowCodec;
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
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * A node of the tree in which {@link RowsByTime} keeps a crowded slice: either rows, or which of
 * its children exist.
 *
 * @param children a bit for each child; none if the page holds rows
 * @param overflows how many more pages hold rows of its one millisecond
 * @param disordered whether the order of some row below it does not follow from the row's time
 * @param entries for each row its time, whether it is disordered, and its bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Pages are never compared, and their bytes never change.
record TimePage(int children, int overflows, boolean disordered, byte[] entries) {
  static final TimePage EMPTY = new TimePage(0, 0, false, new byte[0]);
  static final TypeInformation<TimePage> TYPE = new OpaqueType<>(TimePage.class, new Serializer());

  /** A row, still encoded. */
  record Entry(long time, boolean disordered, byte[] row) {}

  TimePage with(Entry entry) {
    var bytes = new ByteWriter();
    bytes.write(entries);
    bytes.writeCompact(entry.time());
    bytes.write(entry.disordered() ? 1 : 0);
    bytes.writeSized(entry.row());
    return new TimePage(0, overflows, disordered || entry.disordered(), bytes.toArray());
  }

  /** Its own rows from one time to another, both included. */
  List<Entry> between(long from, long to) {
    List<Entry> found = new ArrayList<>();
    for (var in = new ByteReader(entries); in.position() < entries.length; ) {
      long time = in.readCompact();
      boolean outOfOrder = in.read() != 0;
      if (time >= from && time <= to) {
        found.add(new Entry(time, outOfOrder, in.readSized()));
      } else {
        in.skip(in.readCount());
      }
    }
    return found;
  }

  static final class Serializer extends ImmutableSerializer<TimePage> {
    private static final long serialVersionUID = 1;

    @Override
    public Serializer duplicate() {
      return this;
    }

    @Override
    public TimePage createInstance() {
      return EMPTY;
    }

    @Override
    public void serialize(TimePage page, DataOutputView target) throws IOException {
      target.writeInt(page.children());
      target.writeInt(page.overflows());
      target.writeBoolean(page.disordered());
      writeSized(page.entries(), target);
    }

    @Override
    public TimePage deserialize(DataInputView source) throws IOException {
      return new TimePage(
          source.readInt(), source.readInt(), source.readBoolean(), readSized(source));
    }

    @Override
    public TypeSerializerSnapshot<TimePage> snapshotConfiguration() {
      return new Snapshot();
    }
  }

  /** Savepoints name this class. */
  public static final class Snapshot extends FormatSnapshot<TimePage> {
    public Snapshot() {
      super(RowCodec.VERSION, Serializer::new);
    }
  }
}
