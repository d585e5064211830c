package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.pplflink.internal.file.store.Locations;
import io.pplflink.internal.format.SourceFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;

/** Tells Parquet files from text, and opens them. Their splits are ranges of rows, not of bytes. */
final class ParquetFiles {
  /** Why Parquet cannot be read as a stream of bytes. */
  static final String NEEDS_FILE =
      "Parquet is read from its end, so it must be a whole file: not a pipe, a followed file, or one inside gzip or zstd";

  private static final byte[] MAGIC = "PAR1".getBytes(US_ASCII);
  private static final long LEAST_SPLIT_ROWS = 1 << 14;

  private ParquetFiles() {}

  /** Whether the settings, the file's name or its first bytes say that it is Parquet. */
  static boolean isParquet(FileSplit file, FileSettings settings) throws IOException {
    SourceFormat format = settings.records().format();
    if (!format.isAuto() || file.name().endsWith(".parquet")) {
      return format.isAuto() || format.is(ParquetSourceFormatFactory.IDENTIFIER);
    }
    try (InputStream in = Files.newInputStream(Locations.of(file.path()))) {
      byte[] head = in.readNBytes(MAGIC.length + 1);
      return startsAsParquet(head, head.length);
    }
  }

  /** A line of text may start with the magic too, but no control character follows it there. */
  static boolean startsAsParquet(byte[] head, int length) {
    if (length <= MAGIC.length || !Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      return false;
    }
    char next = (char) (head[MAGIC.length] & 0xFF);
    return next < ' ' && !Character.isWhitespace(next);
  }

  static ColumnarFile open(FileSplit file) throws IOException {
    for (ColumnarFormat format :
        ServiceLoader.load(ColumnarFormat.class, ColumnarFormat.class.getClassLoader())) {
      if (format.identifier().equals("parquet")) {
        return format.open(Locations.of(file.path()));
      }
    }
    throw new IOException(
        "reading Parquet needs the artifact io.pplflink:ppl-flink-parquet on the class path");
  }

  /** A split for each row group, or for several small ones. */
  static List<FileSplit> split(FileSplit file) throws IOException {
    List<FileSplit> splits = new ArrayList<>();
    long from = 0;
    long to = 0;
    try (ColumnarFile open = open(file)) {
      for (long rows : open.rowGroups()) {
        to += rows;
        if (to - from >= LEAST_SPLIT_ROWS) {
          splits.add(file.range(from, to));
          from = to;
        }
      }
    }
    if (to > from) {
      splits.add(file.range(from, to));
    }
    return splits;
  }
}
