package io.pplflink.internal.step.extract;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.CarriedLines;
import io.pplflink.internal.format.FramedFormat;
import io.pplflink.internal.format.Framing;
import io.pplflink.internal.format.LineFraming;
import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.format.ParsedRecords;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.List;

/** Parses values, each by itself, as if it were a small file. For one thread. */
final class ValueParser {
  private final RecordFormat format;
  private final RecordFormat.Context context;
  private final RecordParser stateless;

  ValueParser(RecordFormat format, RecordFormat.Context context) {
    this.format = format;
    this.context = context;
    stateless = format.open(context);
  }

  List<ParsedRecord> parse(String value) {
    String text = CarriedLines.withoutBreak(value);
    if (text.isBlank()) {
      return List.of();
    } else if (text.length() > context.recordBytes()) {
      return List.of(ParsedRecord.failed("record_bytes"));
    }
    return ParsedRecords.of(
        () -> text,
        out -> {
          if (format.isStateful()) {
            parseFramed(text, new LineFraming(), format.open(context), out);
          } else if (format instanceof FramedFormat framed) {
            parseFramed(text, framed.framing(), stateless, out);
          } else {
            // A message of several lines, such as one with a stack trace, is still one record.
            stateless.parse(text, out);
          }
        });
  }

  private static void parseFramed(
      String text, Framing framing, RecordParser parser, RecordParser.Output out) {
    byte[] bytes = text.getBytes(UTF_8);
    for (int at = 0; framing.find(bytes, at, bytes.length, true); at = framing.next()) {
      String record = new String(bytes, framing.start(), framing.end() - framing.start(), UTF_8);
      if (!record.isBlank()) {
        parser.parse(record, out);
      }
    }
    parser.finish(out);
  }
}
