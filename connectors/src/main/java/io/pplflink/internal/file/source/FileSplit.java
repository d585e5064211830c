package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * The records of a file that start in a range of its text; or a range of a Parquet file's rows.
 *
 * @param number the file's place among the files of its source
 * @param name what messages call the file
 * @param to the end of the range, or {@link #END}
 */
record FileSplit(int number, String name, String path, long from, long to)
    implements SourceSplit, Serializable {
  static final long END = Long.MAX_VALUE;

  /** Checkpoints hold splits in this form. */
  static final SimpleVersionedSerializer<FileSplit> SERIALIZER =
      new SplitFormatV1<>(FileSplit::write, FileSplit::read);

  static final SimpleVersionedSerializer<List<FileSplit>> LIST_SERIALIZER =
      SplitFormatV1.listOf(FileSplit::write, FileSplit::read);

  @Override
  public String splitId() {
    return number + ":" + to;
  }

  FileSplit range(long newFrom, long newTo) {
    return new FileSplit(number, name, path, newFrom, newTo);
  }

  void write(ByteWriter out) {
    out.writeCompact(number);
    out.writeSized(name.getBytes(UTF_8));
    out.writeSized(path.getBytes(UTF_8));
    out.writeLong(from);
    out.writeLong(to);
  }

  static FileSplit read(ByteReader in) {
    return new FileSplit(
        in.readCount(), in.readText(), in.readText(), in.readLong(), in.readLong());
  }
}
