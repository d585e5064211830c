package io.pplflink.internal.format;

import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one record, before they have their declared types.
 *
 * @param fields values, and {@link UntypedText}
 * @param fault why the record is malformed, in which case these are its complete fields; or null
 * @param text that of a malformed record, if its parser has given it
 */
public record ParsedRecord(
    Map<String, @Nullable Object> fields, @Nullable String fault, @Nullable String text) {
  public ParsedRecord(Map<String, @Nullable Object> fields, @Nullable String fault) {
    this(fields, fault, null);
  }

  public static ParsedRecord failed(String fault) {
    return new ParsedRecord(Map.of(), fault);
  }

  /** Hands the record on; the text is used if it has none of its own. */
  public void giveTo(RecordParser.Output out, String line) {
    if (fault == null) {
      out.record(fields);
    } else {
      out.malformed(text == null ? line : text, fields, fault);
    }
  }

  /** The text of a record that is only a part of its input, or was joined from several lines. */
  String ownText() {
    if (text != null) {
      return text;
    } else if (fields.get(LogFields.RAW) instanceof String raw) {
      return raw;
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>(fields);
    values.replaceAll(
        (key, value) -> value instanceof UntypedText untyped ? untyped.value() : value);
    return JsonOutput.ISO.text(values);
  }
}
