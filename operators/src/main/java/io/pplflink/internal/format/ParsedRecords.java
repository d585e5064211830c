package io.pplflink.internal.format;

import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.value.Numbers;
import io.pplflink.spi.RecordParser;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects what a parser gives, so that a failure of the query is not taken for the parser's. */
public final class ParsedRecords implements RecordParser.Output {
  private final List<ParsedRecord> records = new ArrayList<>(1);

  /** The records that a call of a parser gives for a text. If it throws, the text is malformed. */
  public static List<ParsedRecord> of(Supplier<String> text, Consumer<RecordParser.Output> call) {
    var out = new ParsedRecords();
    try {
      call.accept(out);
      return out.records;
    } catch (RuntimeException e) {
      return List.of(new ParsedRecord(Map.of(), "the format's parser failed: " + e, text.get()));
    }
  }

  @Override
  public void record(Map<String, ? extends @Nullable Object> fields) {
    records.add(new ParsedRecord(members(fields), null));
  }

  @Override
  public void malformed(
      String text, Map<String, ? extends @Nullable Object> fields, String reason) {
    records.add(new ParsedRecord(members(fields), reason, text));
  }

  @SuppressWarnings("unchecked") // Nothing is put into it.
  private static Map<String, @Nullable Object> members(Map<?, ?> fields) {
    if (isCanonical(fields)) {
      return (Map<String, @Nullable Object>) fields;
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    fields.forEach((key, value) -> members.put(String.valueOf(key), canonical(value)));
    return members;
  }

  private static boolean isCanonical(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof UntypedText
        || value instanceof Long
        || value instanceof Double
        || value instanceof Boolean
        || value instanceof LocalDateTime) {
      return true;
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> member : map.entrySet()) {
        if (!(member.getKey() instanceof String && isCanonical(member.getValue()))) {
          return false;
        }
      }
      return true;
    }
    return value instanceof List<?> list && list.stream().allMatch(ParsedRecords::isCanonical);
  }

  private static @Nullable Object canonical(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return members(map);
    } else if (value instanceof List<?> list) {
      return list.stream().map(ParsedRecords::canonical).toList();
    } else if (value instanceof Instant time) {
      return LocalDateTime.ofInstant(time, ZoneOffset.UTC);
    } else if (isCanonical(value)) {
      return value;
    } else if (value instanceof Number number) {
      Number parsed = Numbers.parse(number.toString());
      return parsed == null ? (Number) number.doubleValue() : parsed;
    }
    return String.valueOf(value);
  }
}
