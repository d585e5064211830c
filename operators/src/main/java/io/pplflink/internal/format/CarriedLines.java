package io.pplflink.internal.format;

import io.pplflink.internal.format.log.MessageFields;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.logfmt.Logfmt;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the line that a container runtime or a log service has carried. For one thread. */
public final class CarriedLines {
  private final RecordParser text;
  private final RecordParser json;
  private final ZoneId zone;

  public CarriedLines(StampRules rules, RecordFormat.Context context) {
    text = new AutoFormat(true, rules).openStateless(context);
    json = new JsonRecords(context.recordDepth());
    zone = context.zone();
  }

  public static String withoutBreak(String line) {
    return line.substring(
        0, line.length() - (line.endsWith("\r\n") ? 2 : line.endsWith("\n") ? 1 : 0));
  }

  /**
   * Gives the line's own fields over those of its carrier. The carrier's time counts for text,
   * whose stamp seldom has a zone, but not for JSON or logfmt that has a time.
   *
   * @param raw the row's {@code _raw}
   */
  public void give(
      String line, Map<String, @Nullable Object> carrier, String raw, RecordParser.Output out) {
    String plain = Colours.strip(line);
    boolean isJson = plain.startsWith("{\"");
    boolean isText = !plain.trim().startsWith("{") && Logfmt.allPairs(plain) == null;
    List<ParsedRecord> records =
        plain.isBlank()
            ? List.of()
            : ParsedRecords.of(() -> raw, parsed -> (isJson ? json : text).parse(plain, parsed));
    for (ParsedRecord record :
        records.isEmpty() ? List.of(new ParsedRecord(Map.of(), null)) : records) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>(carrier);
      if (isText) {
        fields.put(LogFields.MESSAGE, plain);
        fields.putAll(record.fields());
        fields.remove(RecordDecoder.PREFIX);
        if (carrier.containsKey(LogFields.TIME)) {
          fields.put(LogFields.TIME, carrier.get(LogFields.TIME));
        }
      } else {
        MessageFields.overlay(record.fields(), fields, zone);
      }
      fields.put(LogFields.RAW, Colours.strip(raw));
      new ParsedRecord(fields, record.fault()).giveTo(out, raw);
    }
  }
}
