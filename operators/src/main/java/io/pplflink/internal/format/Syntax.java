package io.pplflink.internal.format;

import io.pplflink.internal.row.Limits;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How the text of a record gives fields. For one thread.
 *
 * @param takesJsonObjects whether a record that is one valid JSON object is read as that, which the
 *     scanner does without making its text
 * @param parser reads every other record
 */
public record Syntax(boolean takesJsonObjects, Function<String, List<ParsedRecord>> parser) {
  public static Syntax of(Format format, Limits limits) {
    var json = new JsonRecords(limits.recordDepth());
    return switch (format) {
      case AUTO -> new Syntax(true, text -> pairsOrJson(text, json));
      case JSON -> new Syntax(true, text -> json.parse(text.trim()));
      case LOGFMT -> new Syntax(false, text -> List.of(Logfmt.parse(text)));
      case TEXT -> new Syntax(false, Syntax::raw);
      case CSV -> new Syntax(false, text -> List.of(ParsedRecord.failed("CSV with no header")));
      case PARQUET ->
          new Syntax(false, text -> List.of(ParsedRecord.failed("text in place of Parquet")));
    };
  }

  /** The same, but for the lines that are JSON objects. */
  public Syntax orJsonObjects() {
    return new Syntax(true, parser);
  }

  List<ParsedRecord> parse(String text) {
    return parser.apply(text);
  }

  private static List<ParsedRecord> pairsOrJson(String text, JsonRecords json) {
    ParsedRecord pairs = Logfmt.parseIfAllPairs(text);
    return pairs == null ? json.parse(text.trim()) : List.of(pairs);
  }

  private static List<ParsedRecord> raw(String text) {
    return List.of(new ParsedRecord(Map.of(RecordDecoder.RAW, text), null));
  }
}
