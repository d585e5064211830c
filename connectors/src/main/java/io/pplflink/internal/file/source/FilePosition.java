package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * How far a followed file has been read. The file is known by its first bytes, which stay the same
 * when it is renamed, copied or compressed.
 *
 * @param number how many files of that name came before it
 * @param start its first bytes of text, as Latin-1; empty until some file has given a record
 * @param offset where in its text the next record starts, or {@link FileSplit#END}
 */
record FilePosition(int number, String start, long offset) {
  static final FilePosition FIRST = new FilePosition(0, "", 0);

  /** The checkpoints of 0.1.0 hold positions in this form. */
  static final SimpleVersionedSerializer<FilePosition> SERIALIZER =
      new SplitFormatV1<>(FilePosition::write, FilePosition::read);

  static final SimpleVersionedSerializer<List<FilePosition>> LIST_SERIALIZER =
      SplitFormatV1.listOf(FilePosition::write, FilePosition::read);

  private static final int START_BYTES = 1 << 10;

  /** The place after a block, which ends where the reader has come to. */
  FilePosition after(Block block, long readerOffset) {
    String known = block.range().number() == number ? start : "";
    int wanted = block.range().from() == known.length() ? START_BYTES - known.length() : 0;
    int length = Math.min(wanted, block.to() - block.from());
    return new FilePosition(
        block.range().number(),
        known + new String(block.bytes(), block.from(), length, ISO_8859_1),
        readerOffset);
  }

  FilePosition atEnd() {
    return new FilePosition(number, start, FileSplit.END);
  }

  boolean isAtEnd() {
    return offset == FileSplit.END;
  }

  /** Whether this is the file, or a copy of it. One that cannot be read is not. */
  boolean isIn(Path file, String encoding) {
    return atStartOf(file, encoding).start.startsWith(start);
  }

  /** It has no {@link #start} if the file is empty or cannot be read. */
  static FilePosition atStartOf(Path file, String encoding) {
    try (FileText text = FileText.open(Files.newInputStream(file), encoding)) {
      return new FilePosition(0, new String(text.bytes().readNBytes(START_BYTES), ISO_8859_1), 0);
    } catch (IOException e) {
      return FIRST;
    }
  }

  void write(ByteWriter out) {
    out.writeCompact(number);
    out.writeSized(start.getBytes(ISO_8859_1));
    out.writeLong(offset);
  }

  static FilePosition read(ByteReader in) {
    return new FilePosition(in.readCount(), new String(in.readSized(), ISO_8859_1), in.readLong());
  }
}
