package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.file.store.Locations;
import io.pplflink.internal.format.Framing;
import io.pplflink.internal.format.LineFraming;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.value.ByteSearch;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads one split as blocks of whole records, holding no more than one record past the limit. */
final class BlockReader implements Blocks {
  // Small enough to still be in the processor's cache when it is scanned.
  static final int BLOCK_BYTES = 1 << 17;

  private final FileSplit split;
  private final FileText text;
  private final Limits limits;
  private final FileSettings settings;
  private FileDialect dialect;
  private Framing framing;

  private byte[] buffer = new byte[BLOCK_BYTES + ByteSearch.PADDING];
  private int start;
  private int end;

  /** Where in the file's text the byte at {@code start} is. */
  private long offset;

  private boolean atEnd;
  private @Nullable String fault;

  /** Whether the last read found that a growing file has no more for now. */
  private boolean caughtUp;

  /** Whether the bytes that come next are the rest of a record that is being skipped. */
  private boolean skipping;

  private boolean saidEnd;

  /** The first bytes of a growing file, while they are too few to settle its dialect. */
  private @Nullable ByteArrayOutputStream shortHead;

  /** A reader of the split's file. */
  static BlockReader open(FileSplit split, FileSettings settings, Limits limits)
      throws IOException {
    return new BlockReader(
        split,
        BytesRead.counting(Files.newInputStream(Locations.of(split.path()))),
        false,
        settings,
        limits);
  }

  /**
   * Takes over a stream of the split's file.
   *
   * @param live whether bytes may come slowly, so that none must be waited for without need
   */
  BlockReader(FileSplit split, InputStream file, boolean live, FileSettings settings, Limits limits)
      throws IOException {
    this.split = split;
    this.settings = settings;
    this.limits = limits;
    text = FileText.open(file, settings.encoding());
    try {
      while (hasMoreNow() && end < FileDialect.HEAD_BYTES && !(live && hasEnoughOfLiveHead())) {
        fill();
      }
      SourceFormat format = settings.records().format();
      if (format.is(ParquetSourceFormatFactory.IDENTIFIER)
          || (format.isAuto() && ParquetFiles.startsAsParquet(buffer, end))) {
        throw new IOException(ParquetFiles.NEEDS_FILE);
      }
      if (caughtUp) {
        shortHead = new ByteArrayOutputStream();
        shortHead.write(buffer, 0, end);
      }
      dialect = dialectOf(buffer, end);
      framing = dialect.framing(settings, limits);
      if (split.from() > 0) {
        seek(split.from());
      }
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }

  /** Whether readers can start at any offset of this file, and find the next record. */
  boolean isSplittable() {
    return text.seekable() && framing instanceof LineFraming && !dialect.stateful();
  }

  boolean isSeekable() {
    return text.seekable();
  }

  boolean isStateful() {
    return dialect.stateful();
  }

  /** Goes on in a spare array, and gives up its own: the last block then outlasts the next. */
  byte[] exchangeBuffer(byte[] spare) {
    byte[] own = buffer;
    int room = Math.max(BLOCK_BYTES, end - start) + ByteSearch.PADDING;
    buffer = spare.length >= room ? spare : new byte[room];
    System.arraycopy(own, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    return own;
  }

  @Override
  public FileSplit rest() {
    return split.range(offset, saidEnd ? offset : split.to());
  }

  /** How much of the file's text has been read, whether or not it has been given yet. */
  long bytesSeen() {
    return offset + end - start;
  }

  /** Whether the file has ended, so that {@link #next} will give no more. */
  boolean hasEnded() {
    return atEnd;
  }

  /** The whole lines of a last event, for which a growing file has not shown the end; or null. */
  @Nullable Block unfinishedEvent() {
    int cut = new LineFraming().wholeRecordsEnd(buffer, start, end);
    return framing instanceof EventFraming && cut == end && cut > start ? take(cut, null) : null;
  }

  /** The next block; or null after the last, or if a growing file has no whole record for now. */
  @Override
  public @Nullable Block next() throws IOException {
    caughtUp = false;
    if (skipping) {
      skipRestOfRecord();
    }
    while (!skipping && offset < split.to()) {
      int cut = atEnd ? end : framing.wholeRecordsEnd(buffer, start, end);
      if (cut > start) {
        return take(withinSplit(cut), null);
      } else if (atEnd) {
        String last = fault;
        fault = null;
        return last == null ? endOfFile() : take(start, last);
      } else if (end - start > limits.recordBytes() + FileDialect.HEAD_BYTES) {
        return takeOversized();
      } else if (caughtUp) {
        return null;
      }
      fill();
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private @Nullable Block endOfFile() {
    if (saidEnd || !dialect.stateful()) {
      return null;
    }
    saidEnd = true;
    return new Block(split.range(offset, FileSplit.END), dialect, Block.NONE.bytes(), 0, 0, null);
  }

  private boolean hasMoreNow() {
    return !atEnd && !caughtUp;
  }

  private FileDialect dialectOf(byte[] head, int length) {
    String fileName = split.name().substring(split.name().lastIndexOf(File.separatorChar) + 1);
    // Half a line can look like another format.
    int wholeLines = shortHead == null ? 0 : new LineFraming().wholeRecordsEnd(head, 0, length);
    int shown = Math.min(wholeLines > 0 ? wholeLines : length, FileDialect.HEAD_BYTES);
    return FileDialect.detect(fileName, settings, head, shown);
  }

  /** Two lines show a format, and one that is JSON does. */
  private boolean hasEnoughOfLiveHead() throws IOException {
    String head = new String(buffer, 0, new LineFraming().wholeRecordsEnd(buffer, 0, end), UTF_8);
    boolean shown = head.contains("{") || head.lines().filter(line -> !line.isBlank()).count() > 1;
    return shown && text.bytes().available() == 0;
  }

  private void seek(long from) throws IOException {
    // A line belongs to the split in which it starts, which the byte before the split tells.
    long target = framing instanceof LineFraming ? from - 1 : from;
    if (target > end) {
      try {
        text.bytes().skipNBytes(target - end);
      } catch (EOFException | GrowingFile.CaughtUp e) {
        throw new Shortened(e);
      }
    }
    start = (int) Math.min(target, end);
    offset = target;
    if (target < from) {
      skipRestOfRecord();
    }
  }

  private int withinSplit(int cut) {
    long left = split.to() - offset;
    return left >= cut - start
        ? cut
        : Math.min(cut, ByteSearch.lineEnd(buffer, start + (int) left - 1, cut) + 1);
  }

  private Block take(int cut, @Nullable String blockFault) {
    int from = start;
    FileSplit range = split.range(offset, offset + cut - from);
    advanceTo(cut);
    return new Block(range, dialect, buffer, from, cut, blockFault);
  }

  /** The start of a record that is past the limit, which is enough to report it. */
  private Block takeOversized() throws IOException {
    Block block = take(end, null);
    buffer = new byte[BLOCK_BYTES + ByteSearch.PADDING];
    start = 0;
    end = 0;
    skipRestOfRecord();
    return block;
  }

  private void skipRestOfRecord() throws IOException {
    int after = framing.skipRest(buffer, start, end);
    while (after == Framing.NOT_ENDED && hasMoreNow()) {
      advanceTo(end);
      fill();
      after = framing.skipRest(buffer, start, end);
    }
    advanceTo(after == Framing.NOT_ENDED ? end : after);
    skipping = after == Framing.NOT_ENDED && !atEnd;
  }

  private void advanceTo(int index) {
    offset += index - start;
    start = index;
  }

  private void fill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      start = 0;
    }
    if (end == buffer.length - ByteSearch.PADDING) {
      long most = limits.recordBytes() + 2L * FileDialect.HEAD_BYTES;
      buffer = Arrays.copyOf(buffer, (int) Math.min(2L * end, most) + ByteSearch.PADDING);
    }
    // A long record is framed again after each fill, so each must add a fair share to it.
    int enough = Math.min(end + end / 2, buffer.length - ByteSearch.PADDING);
    do {
      read();
    } while (hasMoreNow() && end > BLOCK_BYTES && end < enough && text.bytes().available() > 0);
  }

  private void read() throws IOException {
    try {
      int count = text.bytes().read(buffer, end, buffer.length - ByteSearch.PADDING - end);
      atEnd = count < 0;
      if (shortHead != null && count > 0) {
        shortHead.write(buffer, end, count);
        dialect = dialectOf(shortHead.toByteArray(), shortHead.size());
        framing = dialect.framing(settings, limits);
        shortHead = shortHead.size() < FileDialect.HEAD_BYTES ? shortHead : null;
      }
      end += Math.max(count, 0);
    } catch (GrowingFile.CaughtUp e) {
      caughtUp = true;
    } catch (IOException e) {
      if (!FileText.isDamage(e)) {
        throw e;
      }
      atEnd = true;
      fault = "the compressed file is cut short or damaged, and what follows cannot be read";
    }
  }

  /** The file ends before the place at which its split starts. */
  static final class Shortened extends IOException {
    Shortened(IOException cause) {
      super("it has become shorter since the job started", cause);
    }
  }
}
