package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.Utf8;
import io.pplflink.internal.format.logfmt.Logfmt;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.operators.Output;
import org.jspecify.annotations.Nullable;

/** Chooses a format for each line, by the rules in docs/formats.md. */
final class AutoParser implements RecordParser {
  private final AutoFormat format;
  private final RecordFormat.Context context;
  private final boolean stateful;
  private final JsonRecords json;

  /** Made for the first line of text, so that JSON pays for none of it. */
  private @Nullable RecognisedFormats recognised;

  private @Nullable TextLines text;

  /** The parser whose header was seen last. It is given the lines that nothing recognises. */
  private @Nullable RecordParser headed;

  AutoParser(AutoFormat format, RecordFormat.Context context, boolean stateful) {
    this.format = format;
    this.context = context;
    this.stateful = stateful;
    json = new JsonRecords(context.recordDepth());
  }

  @Override
  public void parse(String written, Output out) {
    String line = Colours.strip(written);
    String bare = line.trim();
    if (JsonRecords.startsAsJson(bare)) {
      parseJson(line, bare, out);
      return;
    }
    Map<String, @Nullable Object> pairs =
        TextLines.hasNoBreakStamp(line) ? null : Logfmt.allPairs(line);
    // A priority or a CEF header before the first key would pass for a part of it.
    if (pairs != null && !bare.startsWith("<") && !bare.startsWith("CEF:")) {
      givePairs(pairs, line, out);
      return;
    }
    RecordParser parser = recognised().parserOf(line);
    if (parser != null) {
      parseRecognised(parser, line, out);
    } else if (headed != null) {
      headed.parse(line, out);
    } else if (pairs != null) {
      givePairs(pairs, line, out);
    } else {
      text = text == null ? new TextLines(format, context, json) : text;
      text.parse(line, out);
    }
  }

  @Override
  public boolean parseBytes(byte[] bytes, Output out) {
    if (!stateful || Utf8.firstInvalid(bytes, 0, bytes.length) == Utf8.NONE) {
      return false;
    }
    RecordParser parser = recognised().parserOf(new String(bytes, UTF_8));
    return parser != null && parser.parseBytes(bytes, out);
  }

  @Override
  public List<String> header() {
    return headed == null ? List.of() : headed.header();
  }

  @Override
  public List<String> unfinished() {
    return recognised == null ? List.of() : recognised.unfinished();
  }

  @Override
  public void finish(Output out) {
    if (recognised != null) {
      recognised.finish(out);
    }
  }

  private RecognisedFormats recognised() {
    recognised =
        recognised == null ? new RecognisedFormats(format.rules(), context, stateful) : recognised;
    return recognised;
  }

  private void parseJson(String line, String bare, Output out) {
    for (ParsedRecord record : json.parse(bare)) {
      if (record.fault() != null && format.keepsText()) {
        out.record(Map.of(LogFields.RAW, line));
      } else {
        record.giveTo(out, line);
      }
    }
  }

  private void givePairs(Map<String, @Nullable Object> pairs, String line, Output out) {
    if (format.keepsText()) {
      pairs.put(LogFields.RAW, line);
    }
    out.record(pairs);
  }

  /**
   * Whatever the format, a line keeps its {@code _raw}, and the text before its JSON is {@code
   * _prefix}.
   */
  private void parseRecognised(RecordParser parser, String line, Output out) {
    for (ParsedRecord record : ParsedRecords.of(() -> line, parsed -> parser.parse(line, parsed))) {
      if (record.fault() != null && format.keepsText() && !stateful) {
        // It only looked like that format.
        out.record(Map.of(LogFields.RAW, line));
        continue;
      }
      String whole = record.fields().get(LogFields.RAW) instanceof String raw ? raw : line;
      ParsedRecord prefixed = record.fault() == null ? json.afterPrefix(whole.trim()) : null;
      if (prefixed == null && record.fields().containsKey(LogFields.RAW)) {
        record.giveTo(out, line);
        continue;
      }
      Map<String, @Nullable Object> fields = new LinkedHashMap<>(record.fields());
      fields.put(LogFields.RAW, whole);
      String fault = record.fault();
      if (prefixed != null && (prefixed.fault() == null || !format.keepsText())) {
        prefixed.fields().forEach(fields::putIfAbsent);
        fault = JsonRecords.isCutShort(prefixed, whole) ? prefixed.fault() : null;
      }
      new ParsedRecord(fields, fault, fault == null ? null : whole).giveTo(out, whole);
    }
    if (parser != headed && !parser.header().isEmpty()) {
      // Only the last header is in a checkpoint, so no other may count.
      recognised().forget(headed);
      headed = parser;
    }
  }
}
