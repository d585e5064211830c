package io.pplflink.internal.format;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one record, before they have their declared types.
 *
 * @param fields values, and {@link UntypedText}
 * @param fault why the record is malformed, in which case these are its complete fields; or null
 */
public record ParsedRecord(Map<String, @Nullable Object> fields, @Nullable String fault) {
  public static ParsedRecord failed(String fault) {
    return new ParsedRecord(Map.of(), fault);
  }
}
