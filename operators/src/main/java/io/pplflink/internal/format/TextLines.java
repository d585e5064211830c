package io.pplflink.internal.format;

import io.pplflink.internal.format.log.Levels;
import io.pplflink.internal.format.log.MessageFields;
import io.pplflink.internal.format.log.Stamp;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a line that has no format of its own, for its time, its level, its pairs and its JSON. */
final class TextLines {
  private static final Pattern CLOCK = Pattern.compile("\\[?\\d\\d:\\d\\d:\\d\\d\\b");

  /** Words before an object make it something that the line tells of, and not its record. */
  private static final Pattern ENDS_IN_PROSE =
      Pattern.compile("(?:^|\\s)[A-Za-z][a-z]++\\s?[:=]?$");

  private static final int LONGEST_WORD = 64;

  private final boolean keepsText;
  private final ZoneId zone;
  private final JsonRecords json;
  private final Stamps stamps;
  private final MessageFields inside;

  TextLines(AutoFormat format, RecordFormat.Context context, JsonRecords json) {
    this.json = json;
    keepsText = format.keepsText();
    zone = context.zone();
    stamps = new Stamps(format.rules(), zone);
    inside = new MessageFields(context);
  }

  /** With no-break spaces, all of a line up to its first {@code =} would pass for a key. */
  static boolean hasNoBreakStamp(String line) {
    int space = line.indexOf('\u00a0');
    return space >= 0
        && space < line.indexOf('=')
        && Stamps.ANY.find(line.replace('\u00a0', ' ')) != null;
  }

  void parse(String line, RecordParser.Output out) {
    // A log that was copied from a web page has no-break spaces.
    String spaced = line.replace('\u00a0', ' ');
    Stamp stamp = stamps.find(spaced);
    String level = Levels.find(spaced, stamp);
    ParsedRecord prefixed = json.afterPrefix(line.trim());
    if (!keepsText && stamp == null && !(level != null && CLOCK.matcher(line).lookingAt())) {
      (prefixed == null ? ParsedRecord.failed(JsonRecords.NOT_AN_OBJECT) : prefixed)
          .giveTo(out, line);
      return;
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    if (stamp != null) {
      fields.put(LogFields.TIME, stamp.time());
    }
    if (level != null) {
      fields.put(LogFields.LEVEL, level);
    }
    boolean cutShort = prefixed != null && !keepsText && JsonRecords.isCutShort(prefixed, line);
    if (prefixed != null && (prefixed.fault() == null || cutShort)) {
      addJson(prefixed.fields(), stamp, fields);
    } else if (!fields.isEmpty()) {
      inside.add(line.indexOf(' ') < 0 ? spaced : line, 0, fields);
    }
    fields.put(LogFields.RAW, line);
    new ParsedRecord(fields, prefixed != null && cutShort ? prefixed.fault() : null)
        .giveTo(out, line);
  }

  private void addJson(
      Map<String, @Nullable Object> members,
      @Nullable Stamp stamp,
      Map<String, @Nullable Object> fields) {
    String prefix = String.valueOf(members.get(RecordDecoder.PREFIX));
    String last = prefix.substring(Math.max(0, prefix.length() - LONGEST_WORD));
    if (stamp != null && ENDS_IN_PROSE.matcher(last).find()) {
      members.forEach(fields::putIfAbsent);
    } else if (stamp != null) {
      MessageFields.overlay(members, fields, zone);
    } else {
      fields.putAll(members);
    }
    if (stamp != null) {
      inside.add(prefix, 0, fields);
    }
  }
}
