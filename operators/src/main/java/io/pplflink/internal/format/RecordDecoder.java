package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.format.json.Utf8;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.spi.RecordFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of records into rows. It checks each whole record against its format, the
 * declared types and the limits, but builds only the fields that are needed. For one thread.
 */
public final class RecordDecoder {
  /** The text of a malformed record, or of any record in the text format. */
  public static final String RAW = LogFields.RAW;

  /** Why a record is malformed. */
  public static final String ERROR = LogFields.ERROR;

  /** What came before the JSON on its line. */
  public static final String PREFIX = "_prefix";

  private static final int LONGEST_QUOTED_VALUE = 60;
  static final int KEPT_OF_OVERSIZED = 1 << 16;

  private final Limits limits;
  private final RowAssembler rows;
  private final Selection selection;
  private final JsonScanner scanner;
  private final RecordFormat.Context parserContext;
  private final LineScanner lines;
  private final PaddedLine padded = new PaddedLine();
  private Syntax syntax;

  /** Whether each message must be read as if it were the only one. */
  private boolean isolatesMessages;

  /** Whether the bytes that are being read are not the caller's, but what those held. */
  private boolean unpacked;

  private Function<Row, @Nullable String> check = row -> null;
  private long timeIfNone = Row.NO_TIME;
  private int recordStart;
  private int recordEnd;
  private @Nullable Supplier<String> ownText;

  /** A decoder whose rows are in {@code layout}, and hold at least what is {@code needed}. */
  public RecordDecoder(
      RecordSettings settings,
      Requirement needed,
      Layout layout,
      Limits limits,
      MalformedRecords malformed) {
    this.limits = limits;
    rows = new RowAssembler(settings, needed, layout, malformed);
    selection = rows.selection();
    scanner = JsonScanner.forRecords(limits.recordDepth());
    RecordFormat format = settings.format().format();
    parserContext = ParserContext.of(settings.zone(), limits);
    syntax =
        Syntax.of(
            format,
            format instanceof AutoFormat auto
                ? auto.openStateless(parserContext)
                : format.open(parserContext));
    isolatesMessages = format.isStateful() && !(format instanceof AutoFormat);
    lines = new LineScanner(rows, scanner, selection, parserContext, syntax);
  }

  /**
   * Reads the records that follow in another syntax, as for the next file of a folder. Its parser
   * keeps its state from one message to the next, which the caller must restore after a restart.
   */
  public void use(Syntax next) {
    syntax = next;
    lines.use(next);
    isolatesMessages = false;
  }

  /**
   * Whether the line that starts here, if it is well formed, gives just the members of one JSON
   * object and the text before that.
   */
  public boolean readsAsJson(byte[] bytes, int from) {
    return lines.isJson(bytes, from);
  }

  /** Whether a top-level field is needed, be it by the query or to check the record. */
  public boolean reads(String key) {
    return rows.reads(key);
  }

  /** Why a record is malformed whose field has a value that cannot take its declared type. */
  public static String typeFault(String field, String type, @Nullable Object value) {
    String text = JsonOutput.PLAIN.text(value);
    if (text.codePointCount(0, text.length()) > LONGEST_QUOTED_VALUE) {
      text = text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTED_VALUE)) + "...";
    }
    return "'%s' is declared %s, but is %s".formatted(field, type, text);
  }

  /** Also treats a record as malformed if the check, given its row, says why it is. */
  public void alsoCheck(Function<Row, @Nullable String> fault) {
    check = fault;
  }

  /**
   * Gives the rows of a message, which is one record or several lines of them.
   *
   * @param messageTime the event time of a record that has none of the default time fields, if the
   *     source names no time field; or {@link Row#NO_TIME}
   * @throws PplException if a record is malformed and the policy is to fail
   */
  public void decodeMessage(byte[] message, long messageTime, RowSink out) {
    timeIfNone = messageTime;
    if (!decodeScanned(message, out)) {
      unpacked = Gzip.starts(message);
      decodeFramed(unpacked ? unpack(message, out) : message, out);
      unpacked = false;
    }
    if (isolatesMessages) {
      finish(out);
      syntax = Syntax.of(syntax.format(), syntax.format().open(parserContext));
    }
    timeIfNone = Row.NO_TIME;
  }

  /** As {@link #decodeMessage}, if the message needs no parser. If it does, gives false. */
  public boolean decodeIfScanned(byte[] message, long messageTime, RowSink out) {
    timeIfNone = messageTime;
    boolean scanned = decodeScanned(message, out);
    timeIfNone = Row.NO_TIME;
    return scanned;
  }

  private boolean decodeScanned(byte[] message, RowSink out) {
    if (message.length == 0 || message[0] == '{' || message[0] <= ' ' || !lines.readsText()) {
      return decodeObject(message, 0, message.length, out);
    }
    byte[] line = message.length > limits.recordBytes() ? null : padded.of(message);
    int end = line == null ? JsonScanner.NOT_READ : lines.read(line, 0, message.length);
    boolean whole = PaddedLine.endsMessage(end, message);
    if (whole) {
      emit(lines.row(), null, message, 0, end, out);
    }
    return whole;
  }

  private void decodeFramed(byte[] message, RowSink out) {
    if (!decodeBytes(message, out)) {
      Framing framing = syntax.framing(message);
      for (int at = 0; framing.find(message, at, message.length, true); at = framing.next()) {
        decode(message, framing.start(), framing.end(), out);
      }
    }
  }

  /** Nothing, and a malformed record in Base64, if the message cannot be unpacked. */
  private byte[] unpack(byte[] message, RowSink out) {
    try {
      return Gzip.unpack(message, limits.recordBytes());
    } catch (IOException e) {
      emit(
          new ParsedRecord(Map.of(), null),
          e.getMessage(),
          () ->
              Base64.getEncoder()
                  .encodeToString(
                      Arrays.copyOf(message, Math.min(message.length, KEPT_OF_OVERSIZED))),
          out);
      return new byte[0];
    }
  }

  /** Gives the rows of the lines that still wait for their rest, when no more lines will come. */
  public void finish(RowSink out) {
    for (ParsedRecord parsed : ParsedRecords.of(() -> "", syntax.parser()::finish)) {
      emit(parsed, parsed.fault(), parsed::ownText, out);
    }
  }

  /** Shows the parser a record whose rows have been given before a restart, for its state. */
  public void replay(byte[] bytes, int from, int to) {
    if (!isValidObject(bytes, from, to)) {
      parse(bytes, from, to, (parsed, fault, text) -> {});
    }
  }

  /**
   * Gives the row of one record. It gives none if the record is blank or goes to the dead letters,
   * and several for a line with several JSON objects.
   *
   * @throws PplException if the record is malformed and the policy is to fail
   */
  public void decode(byte[] bytes, int from, int to, RowSink out) {
    if (from < to && !decodeObject(bytes, from, to, out)) {
      parse(bytes, from, to, (parsed, fault, text) -> emit(parsed, fault, text, out));
    }
  }

  /**
   * Gives the row of a record that is parsed already; the time is as for {@link #decodeMessage}.
   */
  public void accept(ParsedRecord record, long messageTime, RowSink out) {
    accept(record, () -> JsonOutput.ISO.text(record.fields()), messageTime, out);
  }

  /** The same for a record that has only the fields that the decoder {@link #reads}. */
  public void accept(
      ParsedRecord record, Supplier<String> wholeText, long messageTime, RowSink out) {
    Row row = rows.newRow();
    record.fields().forEach((key, value) -> rows.put(row, key, value));
    String typeFault = rows.applyTypes(row);
    String reason = record.fault() == null ? typeFault : record.fault();
    if (reason == null || rows.keeps(row, wholeText.get(), reason)) {
      out.accept(rows.finish(row, messageTime));
    }
  }

  /**
   * Decodes a line whose end is not known yet, if it needs no parser.
   *
   * @param lastBreak as for {@link JsonScanner#readLine}
   * @return the index of the line's break; or {@link JsonScanner#NOT_READ}, if the line must be
   *     framed and given to {@link #decode}
   */
  public int decodeLine(byte[] bytes, int from, int lastBreak, RowSink out) {
    int end = lines.read(bytes, from, lastBreak);
    if (end == JsonScanner.NOT_READ || end - from > limits.recordBytes()) {
      return JsonScanner.NOT_READ;
    }
    emit(lines.row(), null, bytes, from, end, out);
    return end;
  }

  /**
   * Treats a fault that is in no record, such as a cut in a compressed file, as a malformed one.
   */
  public void reportFault(String reason, RowSink out) {
    emit(rows.newRow(), reason, new byte[0], 0, 0, out);
  }

  /**
   * The text of the record whose row was given last; null if that is a range of the caller's bytes.
   */
  public @Nullable Supplier<String> ownText() {
    return ownText;
  }

  /** Where, in the caller's bytes, the record starts whose row was given last. */
  public int recordStart() {
    return recordStart;
  }

  /** Where that record ends. */
  public int recordEnd() {
    return recordEnd;
  }

  private boolean decodeObject(byte[] bytes, int from, int to, RowSink out) {
    if (!syntax.takesJsonObjects() || to - from > limits.recordBytes()) {
      return false;
    }
    Row row = rows.newRow();
    boolean valid = scanner.readInto(row, bytes, from, to, selection);
    if (valid) {
      emit(row, null, bytes, from, to, out);
    }
    return valid;
  }

  private boolean isValidObject(byte[] bytes, int from, int to) {
    return syntax.takesJsonObjects()
        && from < to
        && to - from <= limits.recordBytes()
        && scanner.readInto(rows.newRow(), bytes, from, to, selection);
  }

  private boolean decodeBytes(byte[] message, RowSink out) {
    List<ParsedRecord> records = message.length > limits.recordBytes() ? null : parseBytes(message);
    if (records != null) {
      records.forEach(parsed -> emit(parsed, parsed.fault(), parsed::ownText, out));
    }
    return records != null;
  }

  /** Null if the parser wants text. */
  private @Nullable List<ParsedRecord> parseBytes(byte[] bytes) {
    boolean[] declined = {false};
    Supplier<String> text = () -> new String(bytes, UTF_8);
    List<ParsedRecord> records =
        ParsedRecords.of(text, out -> declined[0] = !syntax.parser().parseBytes(bytes, out));
    return declined[0] ? null : limited(records, text);
  }

  /** The slow way, which builds every field, so that what is kept never depends on the query. */
  private void parse(byte[] bytes, int from, int end, Parsed out) {
    boolean oversized = end - from > limits.recordBytes();
    int to = oversized ? from + Math.min(limits.recordBytes(), KEPT_OF_OVERSIZED) : end;
    String fault =
        oversized
            ? "record_bytes: longer than " + limits.recordBytes() + " bytes"
            : encodingFault(bytes, from, to);
    List<ParsedRecord> records =
        fault == null || oversized ? null : parseBytes(Arrays.copyOfRange(bytes, from, to));
    if (records != null) {
      records.forEach(parsed -> out.accept(parsed, parsed.fault(), parsed::ownText));
      return;
    }
    String whole = new String(bytes, from, to - from, UTF_8);
    // Files that were joined have a byte-order mark at the start of a later line.
    String text = whole.startsWith("\uFEFF") ? whole.substring(1) : whole;
    if (!oversized && text.trim().isEmpty()) {
      return;
    }
    records =
        limited(
            ParsedRecords.of(() -> text, parsed -> syntax.parser().parse(text, parsed)),
            () -> text);
    if (fault != null && records.isEmpty()) {
      records = List.of(ParsedRecord.failed(fault));
    }
    // The records of an envelope would each repeat all of it, and a joined line is only the last
    // part.
    boolean isWhole =
        fault != null
            || !(syntax.format().parsesJsonObjects()
                || (syntax.format().isStateful() && !syntax.takesJsonObjects()));
    for (ParsedRecord parsed : records) {
      Supplier<String> own = isWhole && parsed.text() == null ? () -> whole : parsed::ownText;
      out.accept(parsed, fault == null ? parsed.fault() : fault, own);
    }
  }

  private List<ParsedRecord> limited(List<ParsedRecord> records, Supplier<String> text) {
    return records.size() <= limits.rowsPerRecord()
        ? records
        : List.of(
            new ParsedRecord(
                Map.of(),
                "rows_per_record: it holds more than " + limits.rowsPerRecord() + " records",
                text.get()));
  }

  private void emit(
      ParsedRecord parsed, @Nullable String fault, Supplier<String> text, RowSink out) {
    ownText = text;
    Row row = rows.newRow();
    parsed
        .fields()
        .forEach(
            (key, value) -> {
              // Most fields of a line are not read, and need not be given a type.
              if (!(value instanceof UntypedText) || rows.reads(key)) {
                rows.put(row, key, value);
              }
            });
    String reason = reason(row, fault);
    if (reason == null || rows.keeps(row, text.get(), reason)) {
      out.accept(rows.finish(row, timeIfNone));
    }
  }

  private void emit(Row row, @Nullable String fault, byte[] bytes, int from, int to, RowSink out) {
    recordStart = from;
    recordEnd = to;
    ownText = unpacked ? () -> new String(bytes, from, to - from, UTF_8) : null;
    String reason = reason(row, fault);
    if (reason == null || rows.keeps(row, new String(bytes, from, to - from, UTF_8), reason)) {
      out.accept(rows.finish(row, timeIfNone));
    }
  }

  /** Applies the declared types, and says why the record is malformed, if it is. */
  private @Nullable String reason(Row row, @Nullable String fault) {
    String typeFault = rows.applyTypes(row);
    String checkFault = check.apply(row);
    return fault != null ? fault : typeFault != null ? typeFault : checkFault;
  }

  private interface Parsed {
    void accept(ParsedRecord record, @Nullable String fault, Supplier<String> text);
  }

  private static @Nullable String encodingFault(byte[] bytes, int from, int to) {
    int invalid = Utf8.firstInvalid(bytes, from, to);
    return invalid == Utf8.NONE
        ? null
        : "invalid UTF-8 at byte %d (0x%02X); other encodings must be named"
            .formatted(invalid - from + 1, bytes[invalid]);
  }
}
