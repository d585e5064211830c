package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.DocumentFraming;
import io.pplflink.internal.format.Format;
import io.pplflink.internal.format.Framing;
import io.pplflink.internal.format.JsonLayout;
import io.pplflink.internal.format.LineFraming;
import io.pplflink.internal.format.Logfmt;
import io.pplflink.internal.format.Syntax;
import io.pplflink.internal.row.Limits;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one file is written, as its settings and its first bytes say.
 *
 * @param guessed whether the format is a guess, so that JSON objects are read whatever it is
 * @param spreadOverLines whether it is JSON that does not have one record a line
 * @param header the header, if it is CSV
 */
record FileDialect(
    Format format, boolean guessed, boolean spreadOverLines, @Nullable CsvHeader header) {
  /** How many bytes are looked at. */
  static final int HEAD_BYTES = 1 << 16;

  private static final Pattern JSON_NAME = Pattern.compile("(?i)\\.(json|jsonl|ndjson)\\b");
  private static final Pattern CSV_NAME = Pattern.compile("(?i)\\.[ct]sv\\b");
  private static final Pattern JSON_LINE = Pattern.compile("\\s*+\\{\\s*+([\"'}]|$)");
  private static final Pattern PREFIXED_JSON_LINE = Pattern.compile("[^\"{]++\\{\\s*+\"");

  static FileDialect detect(String fileName, FileSettings settings, byte[] head, int length) {
    Format given = settings.records().format();
    boolean guessed = given == Format.AUTO;
    boolean mayBeJson = guessed || given == Format.JSON;
    boolean namedCsv = settings.separator() != null || CSV_NAME.matcher(fileName).find();
    if (given == Format.CSV || (guessed && namedCsv)) {
      return new FileDialect(
          Format.CSV, false, false, CsvHeader.find(head, length, settings.separator()));
    } else if (mayBeJson && JsonLayout.isSpreadOverLines(head, 0, length)) {
      return new FileDialect(given, guessed, true, null);
    } else if (!guessed || JSON_NAME.matcher(fileName).find()) {
      return new FileDialect(given, guessed, false, null);
    }
    Format format = guessFromLines(new String(head, 0, length, UTF_8));
    boolean mayBeCsv = format == Format.TEXT && settings.eventStart() == null;
    CsvHeader header = mayBeCsv ? CsvHeader.guess(head, length) : null;
    if (header != null) {
      return new FileDialect(Format.CSV, true, false, header);
    }
    // Text has no fields to declare, so lines of it in such a source are malformed.
    boolean needsFields = format == Format.TEXT && !settings.records().fields().isEmpty();
    return new FileDialect(needsFields ? Format.AUTO : format, true, false, null);
  }

  Framing framing(FileSettings settings, Limits limits) {
    if (header != null) {
      return new CsvFraming(header.separator());
    } else if (settings.eventStart() != null) {
      return new EventFraming(settings.eventStart(), limits);
    }
    return spreadOverLines ? new DocumentFraming() : new LineFraming();
  }

  Syntax syntax(Limits limits, LongSupplier recordOffset) {
    if (header != null) {
      return header.syntax(recordOffset);
    }
    return guessed ? Syntax.of(format, limits).orJsonObjects() : Syntax.of(format, limits);
  }

  private static Format guessFromLines(String head) {
    if (head.isBlank() || head.lines().anyMatch(line -> JSON_LINE.matcher(line).lookingAt())) {
      return Format.AUTO;
    }
    List<String> lines = head.lines().filter(line -> !line.isBlank()).toList();
    long prefixed =
        lines.stream().filter(line -> PREFIXED_JSON_LINE.matcher(line).lookingAt()).count();
    long pairs = lines.stream().filter(line -> Logfmt.parseIfAllPairs(line) != null).count();
    if (prefixed * 4 >= lines.size()) {
      return Format.AUTO;
    }
    return pairs * 4 >= lines.size() ? Format.AUTO : Format.TEXT;
  }
}
