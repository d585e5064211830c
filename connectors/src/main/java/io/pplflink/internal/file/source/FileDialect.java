package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.AutoFormat;
import io.pplflink.internal.format.DocumentFraming;
import io.pplflink.internal.format.Framing;
import io.pplflink.internal.format.JsonLayout;
import io.pplflink.internal.format.LineFraming;
import io.pplflink.internal.format.LineSample;
import io.pplflink.internal.format.ParserContext;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.ScannedFormat;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.format.Syntax;
import io.pplflink.internal.format.csv.CsvFormat;
import io.pplflink.internal.format.csv.CsvHeader;
import io.pplflink.internal.row.Limits;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one file is written, as its settings and its first bytes say.
 *
 * @param spreadOverLines whether it is JSON that does not have one record a line
 * @param stateful whether a line can depend on earlier ones, so that it is read from its start
 * @param header the header, if it is CSV
 */
record FileDialect(
    Kind kind, boolean spreadOverLines, boolean stateful, @Nullable CsvHeader header) {
  /** How many bytes are looked at. */
  static final int HEAD_BYTES = 1 << 16;

  static final FileDialect PARQUET = new FileDialect(Kind.PARQUET, false, false, null);
  static final FileDialect LINES = new FileDialect(Kind.GIVEN, false, false, null);

  private static final Pattern JSON_NAME = Pattern.compile("(?i)\\.(json|jsonl|ndjson)\\b");
  private static final Pattern CSV_NAME = Pattern.compile("(?i)\\.[ct]sv\\b");

  enum Kind {
    /** In the source's format. */
    GIVEN,
    /** Seen to be a log of text. */
    TEXT,
    CSV,
    /** Seen to be CSV. That is a guess, so a line that is a JSON object is still read as one. */
    GUESSED_CSV,
    PARQUET
  }

  static FileDialect detect(String fileName, FileSettings settings, byte[] head, int length) {
    SourceFormat given = settings.records().format();
    RecordFormat format = given.format();
    if (format instanceof CsvFormat csv) {
      return new FileDialect(Kind.CSV, false, false, csv.headerOf(head, length));
    } else if (given.isAuto()
        && (settings.separator() != null || CSV_NAME.matcher(fileName).find())) {
      return new FileDialect(
          Kind.CSV, false, false, CsvHeader.find(head, length, settings.separator()));
    } else if (!(format instanceof ScannedFormat)) {
      return new FileDialect(Kind.GIVEN, format.parsesJsonObjects(), format.isStateful(), null);
    } else if (JsonLayout.isSpreadOverLines(head, 0, length)) {
      return new FileDialect(Kind.GIVEN, true, false, null);
    } else if (!(format instanceof AutoFormat) || JSON_NAME.matcher(fileName).find()) {
      return LINES;
    }
    var sample = new LineSample(new String(head, 0, length, UTF_8));
    boolean text = sample.isText();
    CsvHeader header =
        text && given.isAuto() && settings.eventStart() == null
            ? CsvHeader.guess(head, length)
            : null;
    if (header != null && !sample.isLogAround(header.separator())) {
      return new FileDialect(Kind.GUESSED_CSV, false, false, header);
    }
    // Plain text has no fields to declare, so lines of it in such a source are malformed.
    return new FileDialect(
        text && settings.records().fields().isEmpty() ? Kind.TEXT : Kind.GIVEN,
        false,
        sample.isStateful(),
        null);
  }

  Framing framing(FileSettings settings, Limits limits) {
    if (header != null) {
      return header.framing();
    } else if (settings.eventStart() != null) {
      return new EventFraming(settings.eventStart(), limits);
    }
    return spreadOverLines ? new DocumentFraming() : new LineFraming();
  }

  Syntax syntax(RecordSettings records, Limits limits, boolean onlyRaw, LongSupplier recordOffset) {
    RecordFormat format =
        switch (kind) {
          case GIVEN, PARQUET -> records.format().format();
          case TEXT -> ((AutoFormat) records.format().format()).keepingText();
          case CSV, GUESSED_CSV -> new CsvFormat(null, List.of());
        };
    if (header != null) {
      return new Syntax(format, kind == Kind.GUESSED_CSV, header.parser(recordOffset));
    }
    var context = ParserContext.of(records.zone(), limits);
    if (format instanceof AutoFormat auto && !stateful) {
      return Syntax.of(format, onlyRaw ? auto.openForRaw(context) : auto.openStateless(context));
    }
    return Syntax.of(format, format.open(context));
  }
}
