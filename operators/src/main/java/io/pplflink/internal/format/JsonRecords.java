package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.BrokenJsonException;
import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.value.Values;
import io.pplflink.spi.RecordParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.streaming.api.operators.Output;
import org.jspecify.annotations.Nullable;

/** Reads the JSON records that are not simply one valid object. */
final class JsonRecords implements RecordParser {
  static final String NOT_AN_OBJECT = "not a JSON object";

  private static final Pattern OBJECT_START = Pattern.compile("\\{\\s*+\"");
  private static final Pattern ARRAY_START = Pattern.compile("\\[\\s*+(\\{|]$)");

  private final JsonScanner scanner;
  private final Selection all = Selection.all();

  JsonRecords(int maxDepth) {
    scanner = JsonScanner.forRecords(maxDepth);
  }

  @Override
  public void parse(String text, Output out) {
    parse(text.trim()).forEach(record -> record.giveTo(out, text));
  }

  /** The records in a text that has no space around it: one, unless it is a run of objects. */
  List<ParsedRecord> parse(String text) {
    if (text.startsWith("{")) {
      ParsedRecord one = object(text);
      return one.fault() == null ? List.of(one) : several(text).orElse(List.of(one));
    } else if (ARRAY_START.matcher(text).lookingAt()) {
      return several(text).orElse(List.of(ParsedRecord.failed("not an array of JSON objects")));
    }
    ParsedRecord prefixed = afterPrefix(text);
    return List.of(prefixed == null ? ParsedRecord.failed(NOT_AN_OBJECT) : prefixed);
  }

  static boolean startsAsJson(String text) {
    return text.startsWith("{") || (text.startsWith("[") && ARRAY_START.matcher(text).lookingAt());
  }

  /** Whether a prefixed object breaks off, as opposed to having more text after it. */
  static boolean isCutShort(ParsedRecord prefixed, String line) {
    if (prefixed.fault() == null) {
      return false;
    }
    byte[] bytes = line.substring(line.indexOf('{')).getBytes(UTF_8);
    return !new DocumentFraming().find(bytes, 0, bytes.length, false)
        || prefixed.fault().startsWith("record_depth");
  }

  /**
   * The object that follows some other text, which is its {@code _prefix}; null if there is none.
   */
  @Nullable ParsedRecord afterPrefix(String text) {
    int brace = text.indexOf('{');
    Matcher start = brace < 0 ? null : OBJECT_START.matcher(text);
    // Where a quote comes first, the object is a nested one in a record that lost its start.
    if (start == null || !start.find(brace) || text.indexOf('"') < start.start()) {
      return null;
    }
    ParsedRecord object = object(text.substring(start.start()));
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(object.fields());
    fields.put(RecordDecoder.PREFIX, text.substring(0, start.start()).strip());
    return new ParsedRecord(fields, object.fault());
  }

  private ParsedRecord object(String text) {
    ParsedRecord strict = strictObject(text);
    return strict.fault() != null && text.contains("\\x")
        ? strictObject(HexEscapes.toJson(text))
        : strict;
  }

  private ParsedRecord strictObject(String text) {
    try {
      return new ParsedRecord(members(scanner.read(text, all)), null);
    } catch (BrokenJsonException e) {
      return new ParsedRecord(members(e.complete()), e.reason());
    }
  }

  /** Objects that follow each other or are in an array, if all are valid. */
  private Optional<List<ParsedRecord>> several(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    var framing = new DocumentFraming();
    List<ParsedRecord> records = new ArrayList<>();
    for (int at = 0; framing.find(bytes, at, bytes.length, true); at = framing.next()) {
      String part = new String(bytes, framing.start(), framing.end() - framing.start(), UTF_8);
      ParsedRecord parsed = part.startsWith("{") ? object(part) : null;
      if (parsed == null || parsed.fault() != null) {
        return Optional.empty();
      }
      records.add(parsed);
    }
    return Optional.of(records);
  }

  private static Map<String, @Nullable Object> members(@Nullable Object value) {
    Map<String, @Nullable Object> members = Values.members(value);
    return members == null ? Map.of() : members;
  }
}
