package io.pplflink.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.AutoFormat;
import io.pplflink.internal.format.Formats;
import io.pplflink.internal.format.GivenOptions;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.ParsedRecords;
import io.pplflink.internal.format.ParserContext;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.format.Syntax;
import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.RecordParser;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * No bytes make a format's parser throw, or give a row that cannot be written. The first byte
 * chooses the format.
 */
public final class FormatsTarget {
  /** A batch of OTLP, in protobuf, with one log record whose body is "a". */
  private static final String PROTOBUF = "\n\u0009\u0012\u0007\u0012\u0005*\u0003\n\u0001a";

  private static final List<FormatFactory> FACTORIES = Formats.all();
  private static final List<SourceFormat> FORMATS =
      FACTORIES.stream()
          .map(factory -> SourceFormat.of(factory, new GivenOptions(Map.of("columns", "a,b"))))
          .toList();
  private static final Layout LAYOUT = Layout.of(Schema.OPEN, Requirement.ALL);

  private FormatsTarget() {}

  /** Each format's examples, for that format and for auto. */
  static List<String> seeds() {
    List<String> names = FACTORIES.stream().map(FormatFactory::identifier).toList();
    List<String> seeds = new ArrayList<>(List.of((char) names.indexOf("otlp") + PROTOBUF));
    for (FormatFactory factory : FACTORIES) {
      for (FormatFactory.Example example : factory.examples()) {
        seeds.add((char) names.indexOf(factory.identifier()) + example.input());
        seeds.add((char) names.indexOf("auto") + example.input());
      }
    }
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    SourceFormat format = FORMATS.get((input[0] & 0xFF) % FORMATS.size());
    byte[] message = Arrays.copyOfRange(input, 1, input.length);
    ErrorReporter errors =
        (kind, fault) -> {
          if (fault.get().startsWith(": the format's parser failed")) {
            throw new AssertionError(
                format.identifier() + fault.get() + ": " + new String(message, UTF_8));
          }
        };
    var decoder =
        new RecordDecoder(
            RecordSettings.DEFAULT.withFormat(format),
            Requirement.ALL.withTime(true),
            LAYOUT,
            Limits.DEFAULT,
            new MalformedRecords(errors, () -> "", letter -> {}));
    decoder.use(
        Syntax.of(
            format.format(),
            format.format().open(ParserContext.of(ZoneOffset.ofHours(1), Limits.DEFAULT))));
    RowSink written = row -> Json.parse(JsonOutput.ISO.text(LAYOUT.fields(row)));
    decoder.decodeMessage(message, Row.NO_TIME, written);
    decoder.finish(written);
    new String(message, UTF_8)
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(FormatsTarget::checkShortcut);
  }

  /** A query that reads only {@code _raw} gets the same rows as one that reads more. */
  private static void checkShortcut(String line) {
    var log = new AutoFormat(true, StampRules.DEFAULT);
    var context = ParserContext.of(ZoneOffset.UTC, Limits.DEFAULT);
    if (!raws(log.openForRaw(context), line).equals(raws(log.openStateless(context), line))) {
      throw new AssertionError("the shortcut for _raw differs: " + line);
    }
  }

  private static List<String> raws(RecordParser parser, String line) {
    return ParsedRecords.of(() -> line, out -> parser.parse(line, out)).stream()
        .map(record -> record.fault() + " " + record.fields().get(RecordDecoder.RAW))
        .toList();
  }
}
