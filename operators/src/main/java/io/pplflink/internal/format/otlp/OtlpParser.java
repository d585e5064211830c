package io.pplflink.internal.format.otlp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pplflink.internal.format.EnvelopeFormat;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes a record of each log record in a {@code LogsData}. */
final class OtlpParser implements RecordParser {
  private static final List<String> LEVELS =
      List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL");
  private static final int NUMBERS_OF_A_LEVEL = 4;
  private static final List<String> TIMES = List.of("timeUnixNano", "observedTimeUnixNano");
  private static final long NANOS = 1_000_000_000;

  private final RecordParser json;
  private final int recordDepth;

  OtlpParser(RecordFormat.Context context) {
    json = EnvelopeFormat.parser(context, OtlpParser::unwrap);
    recordDepth = context.recordDepth();
  }

  @Override
  public void parse(String text, Output out) {
    json.parse(text, out);
  }

  @Override
  public boolean parseBytes(byte[] bytes, Output out) {
    if (!OtlpProtobuf.starts(bytes)) {
      return false;
    }
    try {
      unwrap(OtlpProtobuf.read(bytes, recordDepth), out);
    } catch (OtlpProtobuf.Invalid e) {
      // Protobuf's first byte is also a line break.
      if (new String(bytes, ISO_8859_1).replaceFirst("^\\s*+\\{\\s*+", "").startsWith("\"")) {
        return false;
      }
      out.malformed(
          Base64.getEncoder().encodeToString(bytes), Map.of(), String.valueOf(e.getMessage()));
    }
    return true;
  }

  private static void unwrap(Map<String, @Nullable Object> envelope, Output out) {
    Map<String, @Nullable Object> data = camelCase(envelope);
    if (!data.containsKey("resourceLogs") && !data.isEmpty()) {
      out.malformed(
          JsonOutput.ISO.text(envelope), envelope, "not OTLP logs: it has no 'resourceLogs'");
    }
    each(
        data,
        "resourceLogs",
        out,
        resourceLogs -> {
          Map<String, @Nullable Object> resource = withAttributes(resourceLogs.get("resource"));
          // The second name is from before OTLP 0.15.
          for (String key : List.of("scopeLogs", "instrumentationLibraryLogs")) {
            each(
                resourceLogs,
                key,
                out,
                scopeLogs -> {
                  Map<String, @Nullable Object> scope =
                      withAttributes(
                          scopeLogs.getOrDefault("scope", scopeLogs.get("instrumentationLibrary")));
                  each(
                      scopeLogs,
                      "logRecords",
                      out,
                      log -> out.record(fields(log, resource, scope)));
                });
          }
        });
  }

  private static void each(
      Map<String, @Nullable Object> parent,
      String key,
      Output out,
      Consumer<Map<String, @Nullable Object>> then) {
    Object children = parent.get(key);
    if (children instanceof List<?> elements) {
      elements.forEach(
          element ->
              EnvelopeFormat.ifObject(
                  element,
                  "an element of '" + key + "'",
                  out,
                  members -> then.accept(camelCase(members))));
    } else if (children != null) {
      out.malformed(
          JsonOutput.ISO.text(parent), Map.of(), "invalid OTLP: '" + key + "' is not an array");
    }
  }

  private static Map<String, @Nullable Object> fields(
      Map<String, @Nullable Object> log,
      Map<String, @Nullable Object> resource,
      Map<String, @Nullable Object> scope) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (String key : TIMES) {
      if (number(log.get(key)) instanceof Long nanos && nanos > 0) {
        fields.putIfAbsent(
            LogFields.TIME,
            LocalDateTime.ofEpochSecond(nanos / NANOS, (int) (nanos % NANOS), ZoneOffset.UTC));
      }
    }
    String level = level(log);
    if (level != null) {
      fields.put(LogFields.LEVEL, level);
    }
    log.forEach(
        (key, value) -> {
          // Protobuf leaves out what is empty, and JSON may not.
          if (!"".equals(value) && !List.of().equals(value)) {
            fields.put(
                key,
                key.equals("body")
                    ? anyValue(value)
                    : key.equals("attributes")
                        ? attributes(value)
                        : TIMES.contains(key) ? number(value) : value);
          }
        });
    if (!resource.isEmpty()) {
      fields.put("resource", resource);
    }
    if (!scope.isEmpty()) {
      fields.put("scope", scope);
    }
    return fields;
  }

  private static @Nullable String level(Map<String, @Nullable Object> log) {
    Object severity = log.get("severityNumber");
    if (log.get("severityText") instanceof String text && !text.isEmpty()) {
      return text;
    } else if (severity instanceof Long number
        && number >= 1
        && number <= (long) LEVELS.size() * NUMBERS_OF_A_LEVEL) {
      return LEVELS.get((number.intValue() - 1) / NUMBERS_OF_A_LEVEL);
    }
    return LEVELS.stream()
        .filter(
            level -> severity instanceof String name && name.startsWith("SEVERITY_NUMBER_" + level))
        .findFirst()
        .orElse(null);
  }

  private static Map<String, @Nullable Object> withAttributes(@Nullable Object value) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>(camelCase(value));
    members.computeIfPresent("attributes", (key, pairs) -> attributes(pairs));
    return members;
  }

  private static Object attributes(@Nullable Object pairs) {
    if (pairs != null && !(pairs instanceof List<?>)) {
      return pairs;
    }
    Map<String, @Nullable Object> plain = new LinkedHashMap<>();
    for (Object pair : pairs instanceof List<?> all ? all : List.of()) {
      if (pair instanceof Map<?, ?> members) {
        plain.put(Objects.toString(members.get("key"), ""), anyValue(members.get("value")));
      }
    }
    return plain;
  }

  /** The value inside an {@code AnyValue}. What is not one stays as it is. */
  private static @Nullable Object anyValue(@Nullable Object any) {
    if (!(any instanceof Map<?, ?> members) || members.size() > 1) {
      return any;
    }
    for (Map.Entry<String, @Nullable Object> only : camelCase(any).entrySet()) {
      Object value = only.getValue();
      Object values = value instanceof Map<?, ?> holder ? holder.get("values") : null;
      return switch (only.getKey()) {
        case "stringValue", "boolValue", "bytesValue" -> value;
        case "intValue" -> number(value);
        case "doubleValue" ->
            number(value) instanceof Number number ? (Object) number.doubleValue() : value;
        case "arrayValue" ->
            values instanceof List<?> all
                ? all.stream().map(OtlpParser::anyValue).toList()
                : List.of();
        case "kvlistValue" -> attributes(values);
        default -> any;
      };
    }
    return null;
  }

  /** JSON has 64-bit numbers as text. */
  private static @Nullable Object number(@Nullable Object value) {
    Number number = value instanceof String text ? Numbers.parse(text) : null;
    return number == null ? value : number;
  }

  /** Some writers keep protobuf's own names, such as {@code log_records}. */
  private static Map<String, @Nullable Object> camelCase(@Nullable Object object) {
    Map<String, @Nullable Object> members = Values.members(object);
    if (members == null || members.keySet().stream().allMatch(key -> key.indexOf('_') < 0)) {
      return members == null ? Map.of() : members;
    }
    Map<String, @Nullable Object> renamed = new LinkedHashMap<>();
    members.forEach(
        (key, value) -> {
          var name = new StringBuilder();
          for (int at = 0; at < key.length(); at++) {
            boolean joins = key.charAt(at) == '_' && at + 1 < key.length();
            name.append(joins ? Character.toUpperCase(key.charAt(++at)) : key.charAt(at));
          }
          renamed.put(name.toString(), value);
        });
    return renamed;
  }
}
