package io.pplflink.internal.file.source;

import io.pplflink.internal.format.csv.CsvHeader;
import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.ValueCodec;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * A run of whole records of one file. Its bytes belong to the reader, which reuses them for the
 * next block, so whoever is given a block must be done with it before returning.
 *
 * @param range where in which file the records are; of Parquet, which rows, and then there are no
 *     bytes
 * @param bytes holds the records from {@code from} to {@code to}, then {@link ByteSearch#PADDING}
 * @param fault why the file cannot be read past this block; or null
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are never compared, and must not be copied.
record Block(
    FileSplit range, FileDialect dialect, byte[] bytes, int from, int to, @Nullable String fault) {
  static final TypeInformation<Block> TYPE = new OpaqueType<>(Block.class, new Serializer());

  /** A block of no file. A followed file gives it to say that it is silent. */
  static final Block NONE =
      new Block(
          new FileSplit(0, "", "", 0, 0),
          FileDialect.LINES,
          new byte[ByteSearch.PADDING],
          0,
          0,
          null);

  boolean isEmpty() {
    return from == to && fault == null && !endsFile();
  }

  /** Whether it only says that its file has ended, which a stateful format must be told. */
  boolean endsFile() {
    return from == to && range.to() == FileSplit.END;
  }

  /** Only used where operators are not chained; no state holds a block. */
  static final class Serializer extends ImmutableSerializer<Block> {
    private static final long serialVersionUID = 1;

    @Override
    public Serializer duplicate() {
      return this;
    }

    @Override
    public Block createInstance() {
      return NONE;
    }

    @Override
    public void serialize(Block block, DataOutputView target) throws IOException {
      var out = new ByteWriter();
      block.range.write(out);
      FileDialect dialect = block.dialect;
      CsvHeader header = dialect.header();
      ValueCodec.write(out, dialect.kind().name());
      out.write(dialect.stateful() ? 1 : 0);
      out.write(dialect.spreadOverLines() ? 1 : 0);
      out.write(header == null ? 0 : header.separator());
      out.writeCompact(header == null ? 0 : header.offset());
      out.writeCompact(header == null ? 0 : header.unitsOffset());
      ValueCodec.write(out, header == null ? null : header.cells());
      ValueCodec.write(out, block.fault);
      out.writeSized(Arrays.copyOfRange(block.bytes, block.from, block.to + ByteSearch.PADDING));
      writeSized(out.toArray(), target);
    }

    @Override
    public Block deserialize(DataInputView source) throws IOException {
      var in = new ByteReader(readSized(source));
      FileSplit range = FileSplit.read(in);
      var kind = FileDialect.Kind.valueOf(String.valueOf(ValueCodec.read(in)));
      boolean stateful = in.read() == 1;
      boolean spreadOverLines = in.read() == 1;
      char separator = (char) in.read();
      int headerOffset = in.readCount();
      int unitsOffset = in.readCount();
      List<String> cells =
          Values.elements(ValueCodec.read(in)).stream().map(String::valueOf).toList();
      CsvHeader header =
          cells.isEmpty() ? null : new CsvHeader(separator, cells, headerOffset, unitsOffset);
      String fault = (String) ValueCodec.read(in);
      byte[] bytes = in.readSized();
      var dialect = new FileDialect(kind, spreadOverLines, stateful, header);
      return new Block(range, dialect, bytes, 0, bytes.length - ByteSearch.PADDING, fault);
    }

    @Override
    public TypeSerializerSnapshot<Block> snapshotConfiguration() {
      return new Snapshot();
    }
  }

  /** Flink asks every serializer for one. */
  public static final class Snapshot extends FormatSnapshot<Block> {
    public Snapshot() {
      super(1, Serializer::new);
    }
  }
}
