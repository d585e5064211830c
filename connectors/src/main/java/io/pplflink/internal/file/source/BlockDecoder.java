package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.Framing;
import io.pplflink.internal.format.LineFraming;
import io.pplflink.internal.format.MalformedRecord;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.Syntax;
import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.SourceMeter;
import io.pplflink.internal.runtime.stage.StageErrorReporter;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.source.Prefilter;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.value.ByteSearch;
import java.io.IOException;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns blocks into the rows that a reading's stage gives. For one thread. */
final class BlockDecoder implements AutoCloseable {
  /** The number of a line that has none. */
  static final long UNKNOWN = 0;

  private final FileSettings settings;
  private final Limits limits;
  private final boolean onlyRaw;
  private final RecordDecoder decoder;
  private final StageErrorReporter errors;
  private final RowSink deadLetters;
  private final SourceMeter meter;
  private final RowSink rows;
  private final @Nullable Prefilter prefilter;
  private final @Nullable FilterPushdown pushdown;
  private final RowSink survivors;

  private @Nullable Block block;

  /** The file of the current block, if that is Parquet. */
  private @Nullable ColumnarRecords columnar;

  private long columnarRow;

  private Framing framing = new LineFraming();

  /** Where in the file the current record starts. */
  private long recordOffset;

  /** The line that it starts on; unknown unless the file has been seen from its start. */
  private long line;

  /** The number in its file of what {@link #line} calls 1. */
  private LongSupplier firstLine = () -> 1;

  private boolean afterCarriageReturn;

  /** A decoder whose dead letters are rows in {@link DeadLetters#LAYOUT}. */
  BlockDecoder(
      FileSettings settings,
      ReadRequest reading,
      ErrorReporter errors,
      RowSink deadLetters,
      RowSink out) {
    this(settings, reading, errors, new SourceMeter(), deadLetters, out);
  }

  BlockDecoder(
      FileSettings settings,
      ReadRequest reading,
      ErrorReporter errors,
      SourceMeter meter,
      RowSink deadLetters,
      RowSink out) {
    this.settings = settings;
    this.meter = meter;
    this.errors =
        new StageErrorReporter(errors, this::origin, this::text, meter.watching(deadLetters));
    this.deadLetters = deadLetters;
    Stage stage = reading.stage();
    limits = stage.limits();
    prefilter = Prefilter.of(settings.records(), stage, Set.of());
    decoder =
        new RecordDecoder(
            settings.records(),
            reading.needed(),
            stage.frame(),
            limits,
            new MalformedRecords(
                Prefilter.watching(prefilter, errors), this::origin, this::setAside));
    Requirement needed = reading.needed();
    onlyRaw =
        needed.keys().stream().allMatch(RecordDecoder.RAW::equals)
            && needed.patterns().isEmpty()
            && !needed.time()
            && settings.records().fields().isEmpty();
    boolean ordered = needed.order();
    rows = open(stage, ordered, out);
    pushdown = FilterPushdown.of(settings.records(), reading, this.errors);
    survivors = pushdown == null ? rows : open(pushdown.rest(), ordered, out);
  }

  void decode(Block next, BooleanSupplier wantsMore) {
    if (next.dialect().kind() == FileDialect.Kind.PARQUET) {
      decodeRows(next, wantsMore);
      return;
    }
    close();
    enter(next);
    firstLine = () -> 1;
    decodeRecords(next, wantsMore);
  }

  /**
   * Decodes a block of text while other threads decode those before it.
   *
   * @param first gives the number of its first line, and is asked only for a message
   * @param continuesBreak whether the block before it ends in a carriage return
   */
  void decodeApart(
      Block next, LongSupplier first, boolean continuesBreak, BooleanSupplier wantsMore) {
    enter(next);
    line = 1;
    firstLine = first;
    afterCarriageReturn = continuesBreak;
    decodeRecords(next, wantsMore);
  }

  /** The line that it has come to: in its file, or in a block that was decoded apart. */
  long line() {
    return line;
  }

  private void decodeRecords(Block next, BooleanSupplier wantsMore) {
    byte[] bytes = next.bytes();
    long base = next.range().from() - next.from();
    int lastBreak =
        framing instanceof LineFraming
            ? framing.wholeRecordsEnd(bytes, next.from(), next.to()) - 1
            : -1;
    int at = next.from();
    while (at < next.to() && wantsMore.getAsBoolean()) {
      recordOffset = base + at;
      int end = at < lastBreak ? decodeLine(bytes, at, lastBreak) : JsonScanner.NOT_READ;
      if (end != JsonScanner.NOT_READ) {
        afterCarriageReturn = bytes[end] == '\r';
        line += line == UNKNOWN ? 0 : 1;
        at = end + 1;
      } else if (framing.find(bytes, at, next.to(), true)) {
        recordOffset = base + countLines(bytes, at, framing.start());
        decoder.decode(bytes, framing.start(), framing.end(), rows);
        at = countLines(bytes, framing.start(), framing.next());
      } else {
        at = countLines(bytes, at, next.to());
      }
    }
    if (next.fault() != null) {
      recordOffset = next.range().to();
      decoder.reportFault(next.fault(), rows);
    } else if (next.endsFile()) {
      recordOffset = next.range().from();
      finish();
    }
  }

  /** Gives the lines that still wait for their last part. */
  void finish() {
    decoder.finish(rows);
  }

  /** Those of the record whose rows are being given. */
  StageErrorReporter errors() {
    return errors;
  }

  /** Closes the file that it has open, if any. */
  @Override
  public void close() {
    if (columnar != null) {
      columnar.close();
      columnar = null;
    }
  }

  private void decodeRows(Block next, BooleanSupplier wantsMore) {
    FileSplit range = next.range();
    if (columnar == null || !columnar.holds(range)) {
      close();
      columnar = new ColumnarRecords(range, decoder::reads, settings.records().zone());
    }
    ColumnarRecords file = columnar;
    block = next;
    for (long row = range.from(); row < range.to() && wantsMore.getAsBoolean(); row++) {
      recordOffset = row;
      columnarRow = row;
      decoder.accept(file.record(row), this::text, Row.NO_TIME, rows);
    }
    BytesRead.add(file.bytesOf(range));
  }

  private int decodeLine(byte[] bytes, int at, int lastBreak) {
    if (prefilter != null) {
      int end = prefilter.testLine(bytes, at, decoder);
      if (end != Prefilter.READ) {
        meter.filteredEarly();
        return end;
      }
    }
    return readLine(bytes, at, lastBreak);
  }

  private int readLine(byte[] bytes, int at, int lastBreak) {
    if (pushdown == null || !pushdown.pays()) {
      return decoder.decodeLine(bytes, at, lastBreak, rows);
    }
    int end = pushdown.test(bytes, at, lastBreak);
    if (pushdown.passed()) {
      return decoder.decodeLine(bytes, at, lastBreak, survivors);
    }
    if (end != JsonScanner.NOT_READ) {
      meter.filteredEarly();
    }
    return end;
  }

  private RowSink open(Stage stage, boolean ordered, RowSink out) {
    RowSink steps = stage.open(errors, meter.watching(out));
    return row -> {
      errors.nextRecord();
      meter.pass(ordered ? ordered(row) : row, steps);
    };
  }

  private String text() {
    if (columnar != null) {
      return columnar.text(columnarRow);
    }
    Supplier<String> own = decoder.ownText();
    if (own != null) {
      return own.get();
    }
    int start = decoder.recordStart();
    return new String(requireNonNull(block).bytes(), start, decoder.recordEnd() - start, UTF_8);
  }

  private void setAside(MalformedRecord record) {
    meter.withheld();
    deadLetters.accept(
        DeadLetters.of(
            ErrorReporter.Kind.MALFORMED, record.reason(), record.origin(), record.text()));
  }

  private void enter(Block next) {
    FileSplit range = next.range();
    boolean follows =
        block != null
            && block.range().number() == range.number()
            && block.range().to() == range.from();
    if (block == null
        || !block.dialect().equals(next.dialect())
        || (next.dialect().stateful() && !follows)) {
      framing = next.dialect().framing(settings, limits);
      Syntax syntax =
          next.dialect().syntax(settings.records(), limits, onlyRaw, () -> recordOffset);
      decoder.use(syntax);
      if (pushdown != null) {
        pushdown.use(syntax);
      }
      if (next.dialect().stateful() && range.from() > 0) {
        replay(range.range(0, range.from()));
      }
    }
    if (!follows) {
      line = range.from() == 0 ? 1 : UNKNOWN;
      afterCarriageReturn = false;
    }
    block = next;
  }

  /**
   * A checkpoint holds only an offset, so headers and partial lines are found by reading up to it.
   */
  private void replay(FileSplit before) {
    try (BlockReader reader = BlockReader.open(before, settings, limits)) {
      for (Block read = reader.next(); read != null; read = reader.next()) {
        for (int at = read.from();
            framing.find(read.bytes(), at, read.to(), true)
                && read.range().from() + framing.start() - read.from() < before.to();
            at = framing.next()) {
          decoder.replay(read.bytes(), framing.start(), framing.end());
        }
      }
    } catch (IOException e) {
      throw PplException.runtime(FileErrors.cannotRead(before.name(), e), e);
    }
  }

  private int countLines(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && line != UNKNOWN) {
      boolean continuesBreak = afterCarriageReturn && bytes[at] == '\n';
      at = ByteSearch.lineEnd(bytes, at, to);
      line += at < to && !continuesBreak ? 1 : 0;
      afterCarriageReturn = at < to && bytes[at] == '\r';
      at++;
    }
    return to;
  }

  /** Several rows of one record take the offsets after its start, of which it has enough. */
  private Row ordered(Row row) {
    row.order = OrderKeys.at(requireNonNull(block).range().number(), recordOffset++);
    return row;
  }

  private String origin() {
    String file = requireNonNull(block).range().name();
    if (columnar != null) {
      return file + ", row " + (columnarRow + 1);
    }
    long first = line == UNKNOWN ? UNKNOWN : firstLine.getAsLong();
    return first == UNKNOWN
        ? file + ", offset " + recordOffset
        : file + ", line " + (first + line - 1);
  }
}
