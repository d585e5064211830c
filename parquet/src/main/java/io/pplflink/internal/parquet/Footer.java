package io.pplflink.internal.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** What the end of a Parquet file says about the rest. */
record Footer(
    MessageType schema, SchemaNotes notes, List<RowGroup> rowGroups, @Nullable String writer) {
  private static final int MAGIC_BYTES = 4;
  private static final int TAIL_BYTES = Integer.BYTES + MAGIC_BYTES;

  /** Assembling records takes memory by the cube of the depth. */
  private static final int DEEPEST_SCHEMA = 100;

  static Footer read(SeekableByteChannel file) throws IOException {
    long size = file.size();
    try {
      int length = lengthOfFooter(file, size);
      var bytes = new BufferedInputStream(new FileRange(file, size - TAIL_BYTES - length, length));
      return of(Util.readFileMetaData(bytes, length));
    } catch (IOException | RuntimeException e) {
      throw UnreadableException.explain(e, "its footer");
    } catch (StackOverflowError e) {
      throw UnreadableException.explain(tooDeep(), "its footer");
    }
  }

  private static int lengthOfFooter(SeekableByteChannel file, long size) throws IOException {
    boolean tooShort = size < MAGIC_BYTES + TAIL_BYTES;
    byte[] tail =
        tooShort
            ? new byte[TAIL_BYTES]
            : new FileRange(file, size - TAIL_BYTES, TAIL_BYTES).readAllBytes();
    String magic = new String(tail, Integer.BYTES, MAGIC_BYTES, US_ASCII);
    if (magic.equals("PARE")) {
      throw encrypted();
    } else if (!magic.equals("PAR1")) {
      String start = new String(new FileRange(file, 0, MAGIC_BYTES).readAllBytes(), US_ASCII);
      throw new UnreadableException(
          "PAR1".startsWith(start)
              ? "the Parquet file has no footer: it is cut short, or still being written"
              : "it is not a Parquet file");
    }
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (length <= 0 || length > size - MAGIC_BYTES - TAIL_BYTES) {
      throw UnreadableException.damaged("its footer does not fit in it");
    }
    return length;
  }

  private static Footer of(FileMetaData stored) throws IOException {
    if (stored.isSetEncryption_algorithm()) {
      throw encrypted();
    }
    List<RowGroup> groups = stored.getRow_groups();
    if (groups.stream().anyMatch(group -> group.getNum_rows() < 0)
        || groups.stream().mapToLong(RowGroup::getNum_rows).sum() != stored.getNum_rows()) {
      throw UnreadableException.damaged("its counts of rows disagree");
    }
    // Converting the row groups would decode every column's statistics, which are not used.
    var described =
        new ParquetMetadataConverter()
            .fromParquetMetadata(stored.setRow_groups(List.of()))
            .getFileMetaData();
    if (depthOf(described.getSchema()) > DEEPEST_SCHEMA) {
      throw tooDeep();
    }
    return new Footer(
        described.getSchema(),
        SchemaNotes.fromFooter(described.getKeyValueMetaData()),
        groups,
        described.getCreatedBy());
  }

  private static int depthOf(Type type) {
    return type.isPrimitive()
        ? 0
        : 1 + type.asGroupType().getFields().stream().mapToInt(Footer::depthOf).max().orElse(0);
  }

  private static UnreadableException tooDeep() {
    return new UnreadableException(
        "its Parquet schema is nested deeper than " + DEEPEST_SCHEMA + " levels");
  }

  private static UnreadableException encrypted() {
    return new UnreadableException("it is an encrypted Parquet file, which is not supported");
  }
}
